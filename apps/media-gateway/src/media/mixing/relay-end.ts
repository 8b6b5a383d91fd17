import { FRAME_MS } from '#audio';
import type { RtpPacket } from '#rtp';
import type { RtpSender } from './rtp-sender.js';

/** A peer whose packet is this late has paused, and silence is sent in its place. */
const PATIENCE_MS = 80;
/** After a packet of another length than was agreed, the leg is mixed for this long. */
const MISFIT_MS = 5000;
const MAX_PAYLOAD_BYTES = 1400;
/** A peer may catch up after a stall, but not flood the other: it gets twice the time that passes. */
const MAX_CREDIT_MS = 2000;
const CREDIT_A_TICK_MS = 2 * FRAME_MS;

/** One leg's end of a relay. It follows what its peer sends at all times, to know whether a relay would do. */
export class RelayEnd {
  #partner: RelayEnd | undefined;
  #quietMs = Infinity;
  #misfitMs = 0;
  #creditMs = MAX_CREDIT_MS;
  #isFilling = false;

  constructor(
    private readonly sender: RtpSender,
    private readonly onStart: () => void,
  ) {}

  /** Whether the peer's packets are of the length that was agreed, and so of the one that a partner expects. */
  get fits(): boolean {
    return this.#misfitMs <= 0;
  }

  start(partner: RelayEnd): void {
    this.#partner = partner;
    this.#isFilling = partner.#hasPaused;
    this.sender.forwarding.interrupt();
    this.onStart();
  }

  stop(): void {
    this.#partner = undefined;
  }

  /** Takes the peer's audio. It is `declined` if it is to be decoded instead. */
  offer(packet: RtpPacket, samples: number): 'relayed' | 'dropped' | 'declined' {
    const { sender } = this;
    const partner = this.#partner;
    this.#quietMs = 0;
    if (samples !== sender.packetSamples || packet.payload.length > MAX_PAYLOAD_BYTES)
      this.#misfitMs = MISFIT_MS;
    if (!partner || !this.fits || partner.sender.format !== sender.format) return 'declined';
    if (this.#creditMs <= 0) return 'dropped';
    this.#creditMs -= sender.ptimeMs;
    partner.#isFilling = false;
    return partner.sender.forward(packet) ? 'relayed' : 'dropped';
  }

  /** Takes the peer's packets that are not audio. */
  omit(packet: RtpPacket): void {
    this.#partner?.sender.forwarding.omit(packet);
  }

  /** On every tick, relayed or not. */
  tick(): void {
    this.#quietMs += FRAME_MS;
    if (this.#misfitMs > 0) this.#misfitMs -= FRAME_MS;
    this.#creditMs = Math.min(MAX_CREDIT_MS, this.#creditMs + CREDIT_A_TICK_MS);
  }

  /** Some peers send nothing until they hear us, so ours gets silence while the partner's has paused. */
  fill(): void {
    const partner = this.#partner;
    if (!partner || !partner.#hasPaused) return;
    if (!this.#isFilling) for (let ms = FRAME_MS; ms < partner.#quietMs; ms += FRAME_MS) this.sender.skip();
    this.#isFilling = true;
    this.sender.writeSilence();
  }

  get #hasPaused(): boolean {
    return this.#quietMs >= this.sender.ptimeMs + PATIENCE_MS;
  }
}
