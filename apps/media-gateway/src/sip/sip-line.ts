import { isIP } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { AudioQualityResource, EndReason } from '#calls';
import type { DtmfMode } from '#devices';
import type { Call, CallHandlers, CallOptions, IncomingCall, NegotiatedMedia, Referral } from '#sip';
import { bySystem } from '../calls/cause.js';
import type { Line } from '../calls/line.js';
import type { Party } from '../calls/party.js';
import { presentQuality } from '../calls/quality.js';
import type { GatewaySettings } from '../gateway.settings.js';
import type { RtpLegHandle } from '../media/index.js';
import { statusForReason } from './causes.js';
import type { Manners } from './manners.js';

const DIGIT_GAP_MS = 60;

/** One SIP call and its RTP port, as a party's line. */
export class SipLine implements Line {
  readonly interpret: Line['interpret'];
  readonly options: CallOptions;
  codec: Line['codec'];
  readonly handlers = {
    onMedia: (media) => this.negotiate(media),
    onDigit: (digit) => this.party.pressed(digit, 'info'),
    onRefer: (referral) => this.party.referred(this.seenThrough(referral)),
  } satisfies CallHandlers;

  private sip: Call | undefined;
  private incoming: IncomingCall | undefined;
  private alerted = false;
  private peerOnHold = Promise.resolve(false);
  private lastNotify: Promise<void> | undefined;
  private closing: Promise<AudioQualityResource | null> | undefined;

  private constructor(
    private readonly party: Party,
    private readonly manners: Manners,
    readonly audio: RtpLegHandle,
    address: string,
  ) {
    this.interpret = manners.interpret;
    this.options = { ...manners.options, localRtp: { address, port: audio.port } };
  }

  /** A gateway with no IPv6 address offers its media over IPv4. */
  static async open(
    party: Party,
    manners: Manners,
    wanted: 4 | 6,
    settings: GatewaySettings,
  ): Promise<SipLine> {
    const address = settings.advertised[wanted];
    const rtp = await party.scope.hub.addRtpLeg({
      ipVersion: address === undefined ? 4 : wanted,
      joined: false,
      detectTones: manners.dtmfMode === 'inband',
      timeoutMs: settings.mediaTimeoutMs,
      onMediaTimeout: (lastPacketAtMs) =>
        party.end({ ...bySystem('media_timeout'), at: new Date(lastPacketAtMs) }),
      onDigit: (digit, method) => party.pressed(digit, method),
    });
    return new SipLine(party, manners, rtp, address ?? settings.advertised[4]);
  }

  get dialog(): Line['dialog'] {
    const tags = this.sip?.tags;
    return this.sip && tags && { id: this.sip.callId, tags: [tags.local, tags.remote] };
  }

  placed(sip: Call): void {
    this.sip = sip;
  }

  received(sip: IncomingCall): void {
    this.sip = this.incoming = sip;
  }

  connected(): void {
    this.audio.watch();
    this.party.pickedUp();
  }

  alert(): void {
    if (!this.alerted) this.incoming?.ring();
    this.alerted = true;
  }

  openEarlyMedia(): void {
    if (this.incoming?.pending && this.incoming.progress(this.options, this.handlers)) this.alerted = true;
    else this.alert();
  }

  answer(): boolean {
    const accepted = this.incoming?.accept(this.options, this.handlers) === true;
    if (accepted) this.connected();
    return accepted;
  }

  /** A peer that refuses to be held is merely kept out of the mix, and then has nothing to come back from. */
  async hold(held: boolean): Promise<boolean> {
    this.peerOnHold = this.peerOnHold.then(async (onHold) => {
      if (!this.sip || onHold === held) return onHold;
      return (await (held ? this.sip.hold() : this.sip.resume())) ? held : onHold;
    });
    return !(await this.peerOnHold) || held;
  }

  async sendDigit(
    digit: string,
    durationMs: number,
    method: DtmfMode = this.manners.dtmfMode,
  ): Promise<void> {
    if (method !== 'info') await this.audio.sendDigits(digit, { durationMs, method });
    else await Promise.all([this.sip?.sendDigit(digit, durationMs), sleep(durationMs + DIGIT_GAP_MS)]);
  }

  hangUp(reason: EndReason): Promise<AudioQualityResource | null> {
    if (this.incoming?.pending) this.incoming.reject(statusForReason(reason, this.party.leg));
    // A transferor must hear how its transfer went before the dialog ends.
    else if (this.lastNotify) void this.lastNotify.then(() => this.sip?.hangUp());
    else this.sip?.hangUp({ answeredElsewhere: reason === 'answered_elsewhere' });
    return (this.closing ??= this.audio
      .close()
      .then((quality) => (quality ? presentQuality(quality) : null)));
  }

  private negotiate(media: NegotiatedMedia): void {
    const named = [media.remote, ...(media.rtcp === 'mux' ? [] : [media.rtcp])];
    const awaitsPeer = named.some(({ address }) => !isIP(address) || !this.manners.maySendTo(address));
    this.codec = media.codec;
    this.audio.configure({ ...media, awaitsPeer });
    this.party.heldFromAfar(media.heldByPeer);
  }

  private seenThrough(referral: Referral): Referral {
    return {
      target: referral.target,
      replaces: referral.replaces,
      refuse: (status) => referral.refuse(status),
      accept: () => referral.accept(),
      finish: (status) => (this.lastNotify = referral.finish(status)),
    };
  }
}
