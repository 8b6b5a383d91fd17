import { Injectable } from '@nestjs/common';
import { Holds } from '#ledger';
import { Clock, Database, MINUTE_MS, SECOND_MS } from '#platform';
import { chargeFor } from '#rating';
import type { Leg } from '../records/call.js';
import type { EndReason } from '../records/status.js';

export const HEARTBEAT_MS = 5 * SECOND_MS;

/** A gateway's regular word on the legs it carries. */
@Injectable()
export class Heartbeat {
  constructor(
    private readonly db: Database,
    private readonly holds: Holds,
    private readonly clock: Clock,
  ) {}

  /** Records that the legs are alive and extends their holds. Resolves to those that must be hung up, and why. */
  async beat(legIds: readonly string[]): Promise<Map<string, EndReason>> {
    if (legIds.length === 0) return new Map();
    const now = this.clock.now();
    // A leg that is locked is being changed this instant, and can wait for the next beat.
    const legs = await this.db.sql<Leg>`
      UPDATE legs SET alive_at = ${now}
      WHERE id IN (SELECT id FROM legs WHERE id = ANY(${legIds}::text[]) AND ended_at IS NULL FOR NO KEY UPDATE SKIP LOCKED)
      RETURNING *`;
    await this.extendHolds(legs, now);

    const doomed = await this.db.sql<{ id: string; reason: EndReason }>`
      SELECT legs.id, coalesce(end_reason, 'tenant_suspended') AS reason
      FROM legs JOIN tenants ON tenants.id = tenant_id
      WHERE legs.id = ANY(${legIds}::text[]) AND (ended_at IS NOT NULL OR tenants.status = 'suspended')`;
    return new Map(doomed.map(({ id, reason }) => [id, reason]));
  }

  /** Keeps each hold a minute ahead of its leg, as far as the tenant's credit goes. */
  private async extendHolds(legs: readonly Leg[], now: Date): Promise<void> {
    const billable = legs.filter((leg) => leg.livemode && leg.answeredAt);
    for (const [tenantId, ownLegs] of Map.groupBy(billable, (leg) => leg.tenantId)) {
      const wanted = ownLegs.map((leg) => {
        const talkedMs = now.getTime() - (leg.answeredAt ?? now).getTime();
        return [leg.id, chargeFor(leg, talkedMs + MINUTE_MS).costMicros] as const;
      });
      await this.holds.raise({ tenantId, livemode: true }, new Map(wanted));
    }
  }
}
