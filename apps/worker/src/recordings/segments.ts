import { buffer } from 'node:stream/consumers';
import type { Storage } from '#storage';

/** One recording's segments in storage. They are numbered from 0, and never have a gap. */
export class Segments {
  constructor(
    private readonly storage: Storage,
    private readonly prefix: string,
  ) {}

  /** A gateway that died left no count, so the first missing number is found by doubling and then halving. */
  async count(): Promise<number> {
    let [present, tooMany] = [0, 1];
    for (; await this.has(tooMany - 1); tooMany *= 2) present = tooMany;
    while (tooMany - present > 1) {
      const middle = Math.floor((present + tooMany) / 2);
      if (await this.has(middle - 1)) present = middle;
      else tooMany = middle;
    }
    return present;
  }

  async read(index: number): Promise<Buffer> {
    const segment = await this.storage.get(this.keyOf(index));
    if (!segment) throw new Error(`${this.keyOf(index)} is missing`);
    return buffer(segment.content);
  }

  /** Last first, so that what an interruption leaves can still be counted. */
  async remove(atLeast = 0): Promise<void> {
    for (let index = Math.max(atLeast, await this.count()) - 1; index >= 0; index--)
      await this.storage.delete(this.keyOf(index));
  }

  private has(index: number): Promise<boolean> {
    return this.storage.has(this.keyOf(index));
  }

  private keyOf(index: number): string {
    return `${this.prefix}${index}`;
  }
}
