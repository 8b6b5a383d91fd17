import { Injectable } from '@nestjs/common';
import { type Chore, Clock, Database, SECOND_MS } from '#platform';
import type { Findings } from './trunk-status.js';
import type { Trunk } from './trunk.js';

export const WATCH_TRUNKS: Chore = { name: 'watch-trunks', everyMs: 5 * SECOND_MS };

/** A gateway that dies leaves its trunks unwatched for this long. */
const LEASE_MS = 3 * WATCH_TRUNKS.everyMs;

/** All that a registration or a probe depends on, as text to compare. */
export function connectionOf(trunk: Trunk): string {
  const { host, port, transport, tlsCa, domain, fromUser, username, sealedPassword } = trunk;
  const { register, registerExpiresSecs, probeIntervalSecs } = trunk;
  const account = [domain, fromUser, username, sealedPassword?.toString('hex')];
  return JSON.stringify([
    host,
    port,
    transport,
    tlsCa,
    ...account,
    register,
    registerExpiresSecs,
    probeIntervalSecs,
  ]);
}

/** Decides which gateway registers and probes each trunk, and keeps what it finds. */
@Injectable()
export class TrunkWatches {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  /** Renews the watcher's leases and takes those that are free. Returns the ids of the trunks that it now holds. */
  async claim(watcherId: string): Promise<string[]> {
    const rows = await this.db.sql<{ trunkId: string }>`
      INSERT INTO trunk_watches (trunk_id, watcher_id, leased_until)
      SELECT id, ${watcherId}, ${this.clock.fromNow(LEASE_MS)} FROM trunks
      WHERE deleted_at IS NULL AND (register OR probe_interval_secs IS NOT NULL) ORDER BY id
      ON CONFLICT (trunk_id) DO UPDATE SET watcher_id = excluded.watcher_id, leased_until = excluded.leased_until
      WHERE trunk_watches.watcher_id = excluded.watcher_id OR trunk_watches.leased_until <= ${this.clock.now()}
      RETURNING trunk_id`;
    return rows.map(({ trunkId }) => trunkId);
  }

  /** Says how the trunk's state changed. It does nothing once the lease has passed on or the settings have changed. */
  report(watcherId: string, watched: Trunk, findings: Findings): Promise<'up' | 'down' | undefined> {
    const { id } = watched;
    return this.db.transaction(async () => {
      const [trunk] = await this.db.sql<Trunk>`SELECT * FROM trunks WHERE id = ${id} FOR NO KEY UPDATE`;
      if (!trunk || connectionOf(trunk) !== connectionOf(watched)) return undefined;
      const held = await this.db.sql`
        UPDATE trunk_watches SET findings = ${JSON.stringify(findings)}
        WHERE trunk_id = ${id} AND watcher_id = ${watcherId} RETURNING trunk_id`;
      const down = Boolean(findings.probe?.error ?? findings.registration?.error);
      if (held.length === 0 || down === (trunk.downSince !== null)) return undefined;
      await this.db.sql`UPDATE trunks SET down_since = ${down ? this.clock.now() : null} WHERE id = ${id}`;
      return down ? 'down' : 'up';
    });
  }

  async release(watcherId: string): Promise<void> {
    await this.db.sql`UPDATE trunk_watches SET leased_until = '-infinity' WHERE watcher_id = ${watcherId}`;
  }

  /** What was found under a trunk's old settings says nothing of its new ones. Its watcher keeps the lease. */
  async forgetFindings(trunkId: string): Promise<void> {
    await this.db.sql`UPDATE trunk_watches SET findings = '{}' WHERE trunk_id = ${trunkId}`;
  }

  async findingsOf(trunkIds: readonly string[]): Promise<Map<string, Findings>> {
    const rows = await this.db.sql<{ trunkId: string; findings: Findings }>`
      SELECT trunk_id, findings FROM trunk_watches WHERE trunk_id = ANY(${trunkIds})`;
    return new Map(rows.map(({ trunkId, findings }) => [trunkId, findings]));
  }
}
