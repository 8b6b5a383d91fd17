/** About 50 calls. A thread with fewer has CPU to spare, and passes each packet on at once. */
const BUSY_PACKETS_A_TICK = 100;
const REST_MS = 4;

/**
 * Makes a busy thread read its sockets in batches. Waking for a single packet, with cold caches, costs more
 * than relaying it, so after each round of reads the thread rests while the next packets gather.
 */
export class ReadPacer {
  readonly #neverSignalled = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  #packets = 0;
  #isBusy = false;
  #willRest = false;

  /** A rest never delays a tick. */
  constructor(private readonly msUntilTick: () => number) {}

  countPacket(): void {
    this.#packets++;
    if (!this.#isBusy || this.#willRest) return;
    this.#willRest = true;
    setImmediate(() => this.#rest());
  }

  tick(): void {
    this.#isBusy = this.#packets >= BUSY_PACKETS_A_TICK;
    this.#packets = 0;
  }

  #rest(): void {
    this.#willRest = false;
    const restMs = Math.min(REST_MS, this.msUntilTick());
    if (restMs > 0) Atomics.wait(this.#neverSignalled, 0, 0, restMs);
  }
}
