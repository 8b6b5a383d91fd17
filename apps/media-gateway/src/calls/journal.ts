import { setTimeout as sleep } from 'node:timers/promises';
import { isOutage, type Logger, SECOND_MS } from '#platform';

/**
 * Writes a call's history to the database in order, without the call ever waiting for it. While the
 * database is away each write is retried, with the times at which things really happened.
 */
export class Journal {
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly log: Logger,
    private readonly ids: object,
  ) {}

  /** Resolves when all that was appended so far has been written. Never rejects. */
  async written(): Promise<void> {
    await this.last;
  }

  /** As `written`, and for whatever is appended meanwhile too. */
  async drained(): Promise<void> {
    for (let awaited; awaited !== this.last;) await (awaited = this.last);
  }

  append(write: () => Promise<unknown>): void {
    this.last = this.last.then(() => this.persist(write));
  }

  /** For a write whose outcome the call needs. It takes its turn, and is tried once. */
  ask<Result>(write: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(write);
    this.last = result.catch(() => undefined);
    return result;
  }

  private async persist(write: () => Promise<unknown>): Promise<void> {
    for (;;) {
      try {
        await write();
        return;
      } catch (err) {
        if (!isOutage(err)) {
          this.log.error({ ...this.ids, err }, 'A step of a call could not be recorded');
          return;
        }
        await sleep(SECOND_MS);
      }
    }
  }
}
