import { FRAME_MS } from '#audio';

/**
 * Notices that a peer has stopped sending. Silence is counted in ticks, so neither a step of the wall clock
 * nor a stall of this thread ends a call.
 */
export class MediaWatch {
  #timeoutMs: number | undefined;
  #expecting = false;
  #silentMs = 0;
  #lastAliveAtMs = 0;

  constructor(
    private readonly wallClockMs: () => number,
    private readonly onTimeout: (lastPacketAtMs: number) => void,
  ) {}

  /** Counts from now, and reports once. */
  start(timeoutMs: number): void {
    this.#timeoutMs = timeoutMs;
    this.#silentMs = 0;
  }

  /** The negotiation that first asks for media, or ends a hold, shows the peer alive; a refresh does not. */
  expect(expecting: boolean): void {
    if (expecting && !this.#expecting) this.heard();
    this.#expecting = expecting;
  }

  heard(): void {
    this.#silentMs = 0;
    this.#lastAliveAtMs = this.wallClockMs();
  }

  tick(): void {
    if (this.#timeoutMs === undefined || !this.#expecting) return;
    this.#silentMs += FRAME_MS;
    if (this.#silentMs <= this.#timeoutMs) return;
    this.#timeoutMs = undefined;
    this.onTimeout(this.#lastAliveAtMs);
  }
}
