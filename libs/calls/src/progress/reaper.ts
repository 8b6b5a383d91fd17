import { Injectable } from '@nestjs/common';
import { type Chore, Clock, Database, SECOND_MS } from '#platform';
import { HEARTBEAT_MS } from './heartbeat.js';
import { Legs } from './legs.js';

export const REAP_LEGS: Chore = { name: 'reap-legs', everyMs: 2 * SECOND_MS };

const SILENCE_MS = 4 * HEARTBEAT_MS;
const BATCH = 200;

/** Ends the legs whose gateway has died, and those that no gateway came for. */
@Injectable()
export class Reaper {
  /** Since when this process has been able to reach the database without a break. */
  private watchingSince: Date | undefined;

  constructor(
    private readonly db: Database,
    private readonly legs: Legs,
    private readonly clock: Clock,
  ) {}

  /** True if more are waiting. */
  async reap(): Promise<boolean> {
    const since = this.watchingSince ?? this.clock.now();
    this.watchingSince = undefined;
    const cutoff = this.clock.fromNow(-SILENCE_MS);
    const silent = await this.db.sql<{ id: string }>`
      SELECT id FROM legs WHERE ended_at IS NULL AND alive_at < ${cutoff} LIMIT ${BATCH}`;
    this.watchingSince = since;
    // After an outage of the database every leg looks dead, until its gateway has had time to say otherwise.
    if (since > this.clock.fromNow(-2 * HEARTBEAT_MS)) return false;

    for (const { id } of silent) {
      await this.legs.end(id, ({ aliveAt, gatewayId }) =>
        aliveAt < cutoff
          ? { reason: gatewayId ? 'gateway_lost' : 'no_gateway', initiator: 'system', at: aliveAt }
          : undefined,
      );
    }
    return silent.length === BATCH;
  }
}
