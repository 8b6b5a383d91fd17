import type { Call as SipCall, Endpoint, IncomingCall, InviteOptions, UserAgent } from '#sip';
import type { LiveCall } from '../calls/live-call.js';
import type { GatewaySettings } from '../gateway.settings.js';
import type { RtpLegHandle } from '../media/index.js';
import { causeOf, statusForReason } from './causes.js';

/** Ties a SIP call and its RTP port to a live call. */
export class SipLeg {
  private constructor(
    private readonly call: LiveCall,
    private readonly rtp: RtpLegHandle,
    private readonly localRtp: Endpoint,
  ) {}

  static async open(call: LiveCall, settings: GatewaySettings): Promise<SipLeg> {
    const rtp = await call.hub.addRtpLeg({
      timeoutMs: settings.mediaTimeoutMs,
      onMediaTimeout: (lastPacketAtMs) => call.end('media_timeout', 'system', new Date(lastPacketAtMs)),
    });
    return new SipLeg(call, rtp, { address: settings.advertisedIp, port: rtp.port });
  }

  dial(agent: UserAgent, options: Omit<InviteOptions, 'localRtp'>): void {
    const sip = agent.invite(
      { ...options, localRtp: this.localRtp },
      {
        onRinging: () => this.call.ringing(),
        onMedia: (media) => this.rtp.configure(media),
        onAnswered: () => this.answered(),
      },
    );
    this.call.attach({ answer: () => false, hangUp: () => sip.hangUp() });
    this.follow(sip);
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
    this.follow(sip);
  }

  private answered(): void {
    this.rtp.watch();
    this.call.answered();
  }

  /** When we ended it ourselves, the call has its reason already and ignores this one. */
  private follow(sip: SipCall): void {
    void sip.ended.then((end) => {
      const { reason, initiator, neverConnected } = causeOf(end);
      this.call.end(reason, initiator, neverConnected ? this.call.answeredAt : undefined);
    });
  }
}
