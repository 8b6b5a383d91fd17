import { setTimeout as sleep } from 'node:timers/promises';
import { isOutage, type Logger, SECOND_MS } from '#platform';

/**
 * Writes a call's history to the database in order, without the call ever waiting for it. While the
 * database is away each write is retried, with the times at which things really happened.
 */
export class Journal {
  private last: Promise<void> = Promise.resolve();

  constructor(
    private readonly log: Logger,
    private readonly ids: object,
  ) {}

  /** Resolves when all that was appended so far has been written. Never rejects. */
  get written(): Promise<void> {
    return this.last;
  }

  append(write: () => Promise<unknown>): void {
    this.last = this.last.then(() => this.persist(write));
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
