import type { CallEnd, Endpoint, IncomingCall, InviteOptions, UserAgent } from '#sip';
import type { LiveCall } from '../calls/live-call.js';
import type { GatewaySettings } from '../gateway.settings.js';
import type { RtpLegHandle } from '../media/index.js';
import { causeOf, statusForReason } from './causes.js';

/** How long a trunk has to make the call ring, when there is another to try. */
const SILENT_TRUNK_MS = 8000;

export type Attempt = Omit<InviteOptions, 'localRtp'> & { readonly trunkId?: string };
type Attempts = readonly [Attempt, ...Attempt[]];

/** Ties a SIP call and its RTP port to a live call. */
export class SipLeg {
  private constructor(
    private readonly call: LiveCall,
    private readonly rtp: RtpLegHandle,
    private readonly localRtp: Endpoint,
  ) {}

  static async open(call: LiveCall, settings: GatewaySettings): Promise<SipLeg> {
    const rtp = await call.hub.addRtpLeg({
      ipVersion: 4,
      joined: true,
      onDigit: () => undefined,
      timeoutMs: settings.mediaTimeoutMs,
      onMediaTimeout: (lastPacketAtMs) => call.end('media_timeout', 'system', new Date(lastPacketAtMs)),
    });
    return new SipLeg(call, rtp, { address: settings.advertisedIp, port: rtp.port });
  }

  /** Tries each peer in turn, until one takes the call or only one is left. */
  dial(agent: UserAgent, [attempt, next, ...later]: Attempts): void {
    const silence = next && setTimeout(() => sip.hangUp(), SILENT_TRUNK_MS);
    let answered = false;
    const sip = agent.invite(
      { ...attempt, localRtp: this.localRtp },
      {
        onRinging: () => {
          clearTimeout(silence);
          this.call.ringing();
        },
        onMedia: (media) => {
          clearTimeout(silence);
          this.rtp.configure(media);
        },
        onAnswered: () => {
          answered = true;
          this.answered();
        },
      },
    );
    this.call.attach({ answer: () => false, hangUp: () => sip.hangUp() });

    void sip.ended.then((end) => {
      clearTimeout(silence);
      if (!next || answered || this.call.ended || end.reason === 'closed') {
        this.endCall(end);
        return;
      }
      if (next.trunkId) this.call.rerouted(next.trunkId);
      this.dial(agent, [next, ...later]);
    });
  }

  ring(sip: IncomingCall): void {
    sip.ring();
    this.call.attach({
      answer: () => {
        const accepted = sip.accept(
          { localRtp: this.localRtp },
          { onMedia: (media) => this.rtp.configure(media) },
        );
        if (accepted) this.answered();
        return accepted;
      },
      hangUp: (reason) => (sip.pending ? sip.reject(statusForReason(reason)) : sip.hangUp()),
    });
    void sip.ended.then((end) => this.endCall(end));
  }

  private answered(): void {
    this.rtp.watch();
    this.call.answered();
  }

  /** When we ended it ourselves, the call has its reason already and ignores this one. */
  private endCall(end: CallEnd): void {
    const { reason, initiator, neverConnected } = causeOf(end);
    this.call.end(reason, initiator, neverConnected ? this.call.answeredAt : undefined);
  }
}
