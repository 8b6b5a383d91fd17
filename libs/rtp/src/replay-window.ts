/** Twice the least that RFC 3711 §3.3.2 allows. */
const SIZE = 128;

/** Remembers which of the latest packet indexes have been seen. */
export class ReplayWindow {
  readonly #seen = new Float64Array(SIZE).fill(-1);
  #highest = -1;

  /** -1 before the first. */
  get highest(): number {
    return this.#highest;
  }

  /** False for an index that has been seen, or that is too old to tell. */
  isFresh(index: number): boolean {
    return index >= 0 && index > this.#highest - SIZE && this.#seen[index % SIZE] !== index;
  }

  add(index: number): void {
    this.#seen[index % SIZE] = index;
    if (index > this.#highest) this.#highest = index;
  }

  /** The index nearest to the highest that ends in this 16-bit sequence number (RFC 3711 §3.3.1). */
  nearest(sequenceNumber: number): number {
    return this.#highest + (((sequenceNumber - this.#highest) << 16) >> 16);
  }
}
