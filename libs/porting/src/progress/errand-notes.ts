import { CarrierError, type Notes } from '#carriers';
import { type Clock, MINUTE_MS } from '#platform';

/** How long a request with no clear answer is given to show up at the carrier, before it is taken for lost. */
const SETTLING_MS = 10 * MINUTE_MS;

export class ErrandNotes implements Notes {
  constructor(
    public values: Notes['values'],
    private readonly commit: (values: Notes['values']) => Promise<void>,
    private readonly clock: Clock,
  ) {}

  async write(changes: Notes['values']): Promise<void> {
    const merged = Object.entries({ ...this.values, ...changes });
    const values = Object.fromEntries(merged.filter(([, value]) => value !== undefined));
    await this.commit(values);
    this.values = values;
  }

  async attempt<Result>(name: string, send: () => Promise<Result>): Promise<Result> {
    this.requireSettled(name);
    await this.write({ [name]: this.clock.now().toISOString() });
    try {
      return await send();
    } catch (error) {
      if (error instanceof CarrierError && error.outcome !== 'unknown')
        await this.write({ [name]: undefined });
      throw error;
    }
  }

  requireSettled(name: string): void {
    const sentAt = this.values[name];
    if (sentAt !== undefined && new Date(sentAt) > this.clock.fromNow(-SETTLING_MS)) {
      throw new CarrierError('unknown', `Waiting to see what came of the request of ${sentAt}`);
    }
  }
}
