import { Injectable } from '@nestjs/common';
import { Clock, Database, SECOND_MS } from '#platform';
import { CreditControl } from '../credit/credit-control.js';
import type { Leg } from '../records/call.js';
import type { EndReason } from '../records/status.js';

export const HEARTBEAT_MS = 5 * SECOND_MS;

export interface Verdict extends Pick<Leg, 'id' | 'paidSeconds'> {
  /** Set if the leg must be hung up now. */
  readonly endReason: EndReason | null;
}

/** A gateway's regular word on the legs it carries. */
@Injectable()
export class Heartbeat {
  constructor(
    private readonly db: Database,
    private readonly credit: CreditControl,
    private readonly clock: Clock,
  ) {}

  /** Records that the legs are alive. It waits for no lock, so run it apart from `review`, which does. */
  async pulse(legIds: readonly string[]): Promise<void> {
    if (legIds.length === 0) return;
    await this.db.sql`
      UPDATE legs SET alive_at = ${this.clock.now()}
      WHERE id IN (
        SELECT id FROM legs WHERE id = ANY(${legIds}::text[]) AND ended_at IS NULL FOR NO KEY UPDATE SKIP LOCKED)`;
  }

  /** Extends the legs' holds, and says how each one stands. */
  async review(legIds: readonly string[]): Promise<Verdict[]> {
    if (legIds.length === 0) return [];
    await this.credit.extend(
      await this.db.sql<Leg>`SELECT * FROM legs WHERE id = ANY(${legIds}::text[]) AND ended_at IS NULL`,
    );

    return this.db.sql`
      SELECT legs.id, paid_seconds,
             coalesce(end_reason, CASE WHEN tenants.status = 'suspended' AND NOT emergency THEN 'tenant_suspended' END) AS end_reason
      FROM legs JOIN tenants ON tenants.id = tenant_id WHERE legs.id = ANY(${legIds}::text[])`;
  }
}
