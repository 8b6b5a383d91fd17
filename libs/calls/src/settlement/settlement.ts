import { Injectable } from '@nestjs/common';
import { Events } from '#events';
import { type HoldOutcome, Holds } from '#ledger';
import { type Chore, Clock, Database, recordset, SECOND_MS } from '#platform';
import { type Charge, chargeFor } from '#rating';
import { ownedBy } from '#tenancy';
import { callEvent } from '../records/call-resource.js';
import { type Call, type Leg, talkMs } from '../records/call.js';
import { Calls } from '../records/calls.js';

export const SETTLE_LEGS: Chore = { name: 'settle-legs', everyMs: 2 * SECOND_MS };

const NO_CHARGE: Charge = { billedSeconds: 0, costMicros: 0n, carrierCostMicros: 0n };

/** Turns the holds of ended legs into ledger entries. A batch locks a busy account once, not once a call. */
@Injectable()
export class Settlement {
  constructor(
    private readonly db: Database,
    private readonly calls: Calls,
    private readonly holds: Holds,
    private readonly events: Events,
    private readonly clock: Clock,
  ) {}

  /** Settles up to `limit` calls in one transaction. Resolves to the number of legs that it rated. */
  settle(limit: number): Promise<number> {
    return this.db.transaction(async () => {
      const calls = await this.db.sql<Call>`
        SELECT calls.* FROM legs JOIN calls ON calls.id = call_id
        WHERE legs.ended_at IS NOT NULL AND rated_at IS NULL
        ORDER BY legs.ended_at LIMIT ${limit}
        FOR NO KEY UPDATE OF calls SKIP LOCKED`;
      if (calls.length === 0) return 0;

      // Read under the locks, because another process may have settled a leg since that query began.
      const records = (await this.calls.withLegs(calls)).filter(({ legs }) => legs.some(awaitsRating));
      const ratedAt = this.clock.now();
      const rated = [...new Map(records.map((record) => [record.call.id, record])).values()];
      const legs = rated
        .flatMap((record) => record.legs.filter(awaitsRating))
        .map((leg) =>
          Object.assign(leg, leg.answeredAt ? chargeFor(leg, talkMs(leg)) : NO_CHARGE, { ratedAt }),
        );

      await this.save(legs, ratedAt);
      const finished = rated.filter((record) => record.legs.every((leg) => leg.ratedAt));
      await this.events.emit(...finished.map((record) => callEvent('call.rated', record)));
      // Last, because admissions wait for the accounts that this locks.
      await this.holds.close(legs.map(holdOutcome));
      return legs.length;
    });
  }

  private async save(legs: readonly (Leg & Charge)[], ratedAt: Date): Promise<void> {
    const rows = legs.map(({ id, billedSeconds, costMicros, carrierCostMicros }) => ({
      id,
      billedSeconds,
      costMicros,
      carrierCostMicros,
    }));
    await this.db.sql`
      UPDATE legs
      SET billed_seconds = "billedSeconds", cost_micros = "costMicros", carrier_cost_micros = "carrierCostMicros",
          rated_at = ${ratedAt}
      FROM json_to_recordset(${recordset(rows)})
        AS rated (id id, "billedSeconds" integer, "costMicros" bigint, "carrierCostMicros" bigint)
      WHERE legs.id = rated.id`;
  }
}

function awaitsRating(leg: Leg): boolean {
  return leg.endedAt !== null && leg.ratedAt === null;
}

function holdOutcome(leg: Leg & Charge): HoldOutcome {
  const party = leg.direction === 'outbound' ? `to ${leg.toNumber}` : `from ${leg.fromNumber}`;
  return {
    referenceId: leg.id,
    charge: {
      ...ownedBy(leg),
      key: `leg:${leg.id}`,
      kind: 'call',
      amountMicros: -leg.costMicros,
      referenceId: leg.callId,
      description: `Call ${party}, ${leg.billedSeconds} s`,
    },
  };
}
