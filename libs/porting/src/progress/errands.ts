import { Injectable } from '@nestjs/common';
import { type Carrier, CarrierError, Carriers, type Notes } from '#carriers';
import { type Chore, Chores, Clock, Database, Logger, MINUTE_MS, newId, SECOND_MS } from '#platform';
import { ErrandNotes } from './errand-notes.js';

export const RUN_PORTING_ERRANDS: Chore = { name: 'run-porting-errands', everyMs: 5 * SECOND_MS };

const AT_ONCE = 5;
/** Renewed by every note, and so before every request that must not be doubled. */
const LEASE_MS = 2 * MINUTE_MS;
const FIRST_RETRY_MS = 5 * SECOND_MS;
const LONGEST_RETRY_MS = 5 * MINUTE_MS;

interface Errand {
  readonly id: string;
  readonly carrierId: string;
  readonly notes: Notes['values'];
  readonly lease: string;
  readonly failures: number;
  /** Equal to the lease's first end, unless the errand has been hastened since. */
  readonly dueAt: Date;
}

/** Resolves to how long to wait before the next visit, or to undefined if none is needed. */
type Visit = (id: string, carrier: Carrier, notes: Notes) => Promise<number | undefined>;

/**
 * Business with a carrier's API, for an order or a record request. One process at a time has an errand,
 * by a lease: a carrier can be too slow for a transaction to be held open.
 */
@Injectable()
export class Errands {
  constructor(
    private readonly db: Database,
    private readonly carriers: Carriers,
    private readonly chores: Chores,
    private readonly clock: Clock,
    private readonly log: Logger,
  ) {}

  /** Nothing is sent until the caller's transaction has committed. */
  async start(id: string, carrierId: string): Promise<void> {
    await this.db
      .sql`INSERT INTO porting_errands (id, carrier_id) VALUES (${id}, ${carrierId}) ON CONFLICT DO NOTHING`;
    await this.hasten(id);
  }

  async hasten(id: string): Promise<void> {
    await this.db.sql`UPDATE porting_errands SET due_at = ${this.clock.now()} WHERE id = ${id}`;
    this.chores.wake(RUN_PORTING_ERRANDS);
  }

  /** For a callback, which names its subject by our id or by one of the carrier's that is in the notes. */
  async hastenSubject(carrierId: string, subject: string): Promise<void> {
    const errands = await this.db.sql<{ id: string }>`
      SELECT id FROM porting_errands
      WHERE carrier_id = ${carrierId} AND due_at IS NOT NULL
        AND (id = ${subject} OR EXISTS (SELECT FROM jsonb_each_text(notes) WHERE value = ${subject}))`;
    for (const { id } of errands) await this.hasten(id);
  }

  async errorOf(id: string): Promise<string | null> {
    const [errand] = await this.db.sql<{
      error: string | null;
    }>`SELECT error FROM porting_errands WHERE id = ${id}`;
    return errand?.error ?? null;
  }

  /** True if there may be more. */
  async runDue(visit: Visit): Promise<boolean> {
    const now = this.clock.now();
    const until = this.clock.fromNow(LEASE_MS);
    const errands = await this.db.sql<Errand>`
      UPDATE porting_errands SET lease = ${newId('lease')}, leased_until = ${until}, due_at = ${until}
      WHERE id IN (
        SELECT id FROM porting_errands WHERE due_at <= ${now} AND coalesce(leased_until, '-infinity') <= ${now}
        ORDER BY due_at LIMIT ${AT_ONCE} FOR UPDATE SKIP LOCKED)
      RETURNING *`;
    await Promise.all(errands.map((errand) => this.run(errand, visit)));
    return errands.length > 0;
  }

  private async run(errand: Errand, visit: Visit): Promise<void> {
    try {
      const notes = new ErrandNotes(errand.notes, (values) => this.commitNotes(errand, values), this.clock);
      await this.finish(
        errand,
        await visit(errand.id, await this.carriers.get(errand.carrierId), notes),
        null,
      );
    } catch (err) {
      const error =
        err instanceof CarrierError ? err.detail : 'An internal error. See the log of number-ordering.';
      this.log[err instanceof CarrierError ? 'warn' : 'error'](
        { err, errand_id: errand.id },
        'A porting errand will be run again',
      );
      await this.finish(errand, Math.min(FIRST_RETRY_MS * 2 ** errand.failures, LONGEST_RETRY_MS), error);
    }
  }

  private async commitNotes({ id, lease }: Errand, values: Notes['values']): Promise<void> {
    const held = await this.db.sql`
      UPDATE porting_errands SET notes = ${values}, leased_until = ${this.clock.fromNow(LEASE_MS)}
      WHERE id = ${id} AND lease = ${lease} RETURNING id`;
    if (held.length === 0) throw new Error(`Another process has taken over the errand ${id}`);
  }

  private async finish(
    { id, lease, dueAt, failures }: Errand,
    waitMs: number | undefined,
    error: string | null,
  ): Promise<void> {
    const next = waitMs === undefined ? null : this.clock.fromNow(waitMs);
    await this.db.sql`
      UPDATE porting_errands
      SET lease = NULL, leased_until = NULL, error = ${error}, failures = ${error === null ? 0 : failures + 1},
          due_at = CASE WHEN due_at = ${dueAt} THEN ${next} ELSE due_at END
      WHERE id = ${id} AND lease = ${lease}`;
  }
}

/** The carrier's words, if it refused because of what was asked and not because of the operator's account. */
export function objectionOf(error: unknown): string | undefined {
  const isObjection = error instanceof CarrierError && [400, 409, 413, 415, 422].includes(error.status ?? 0);
  return isObjection ? error.detail.replace(/^\d{3} /, '') : undefined;
}
