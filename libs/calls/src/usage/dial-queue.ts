import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { Clock, Database, dayOf, onlyRow } from '#platform';
import type { TenantRef } from '#tenancy';

export const QueueStatsResource = z
  .object({
    waiting: z.int().meta({ description: 'Admitted, and not yet taken by a gateway.', example: 12 }),
    active: z.int().meta({ description: 'Being dialled, or ringing.', example: 2 }),
    in_progress: z.int().meta({ description: 'Answered, and not over.', example: 40 }),
    completed: z.int().meta({ description: 'Answered and over, today (UTC).', example: 340 }),
    failed: z.int().meta({ description: 'Over without an answer, today.', example: 4 }),
  })
  .meta({ id: 'QueueStats', description: 'Counts of outbound legs to the phone network.' });
export type QueueStatsResource = z.infer<typeof QueueStatsResource>;

/** How a tenant's dialling is going. */
@Injectable()
export class DialQueue {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  /** A leg is counted in the day's totals once it is rated, and by itself until then. */
  async stats({ tenantId, livemode }: TenantRef): Promise<QueueStatsResource> {
    const rows = await this.db.sql<Omit<QueueStatsResource, 'in_progress'> & { inProgress: number }>`
      WITH counts AS (
        SELECT status, legs FROM call_stats
        WHERE tenant_id = ${tenantId} AND livemode = ${livemode} AND day = ${dayOf(this.clock.now())} AND direction = 'outbound'
        UNION ALL
        SELECT status, 1 FROM legs
        WHERE tenant_id = ${tenantId} AND livemode = ${livemode} AND direction = 'outbound' AND transport = 'pstn'
          AND (ended_at IS NULL OR (ended_at IS NOT NULL AND rated_at IS NULL))
      )
      SELECT coalesce(sum(legs) FILTER (WHERE status = 'queued'), 0)::integer AS waiting,
             coalesce(sum(legs) FILTER (WHERE status IN ('connecting', 'ringing')), 0)::integer AS active,
             coalesce(sum(legs) FILTER (WHERE status = 'in_progress'), 0)::integer AS in_progress,
             coalesce(sum(legs) FILTER (WHERE status = 'completed'), 0)::integer AS completed,
             coalesce(sum(legs) FILTER (WHERE status IN ('busy', 'no_answer', 'canceled', 'failed')), 0)::integer AS failed
      FROM counts`;
    const { waiting, active, inProgress, completed, failed } = onlyRow(rows);
    return { waiting, active, in_progress: inProgress, completed, failed };
  }
}
