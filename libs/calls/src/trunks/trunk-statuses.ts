import { Injectable } from '@nestjs/common';
import { Database, mapPage, type Page } from '#platform';
import { TrunkContacts } from './trunk-contacts.js';
import type { TrunkStatus } from './trunk-status.js';
import { TrunkWatches } from './trunk-watches.js';
import { type Pool, presentTrunk, type Trunk, type TrunkResource } from './trunk.js';

/** Shows trunks together with how they are doing. */
@Injectable()
export class TrunkStatuses {
  constructor(
    private readonly db: Database,
    private readonly watches: TrunkWatches,
    private readonly contacts: TrunkContacts,
  ) {}

  async present(trunk: Trunk): Promise<TrunkResource> {
    const statusOf = await this.load([trunk.id]);
    return presentTrunk(trunk, statusOf(trunk.id));
  }

  async presentPage(page: Page<Trunk>): Promise<Page<TrunkResource>> {
    const statusOf = await this.load(page.data.map(({ id }) => id));
    return mapPage(page, (trunk) => presentTrunk(trunk, statusOf(trunk.id)));
  }

  private async load(trunkIds: readonly string[]): Promise<(trunkId: string) => TrunkStatus> {
    const findings = await this.watches.findingsOf(trunkIds);
    const contacts = await this.contacts.of(trunkIds);
    const channels = await this.db.sql<{ trunkId: string; pool: Pool; used: number }>`
      SELECT trunk_id, pool, count(*)::integer AS used FROM legs
      WHERE trunk_id = ANY(${trunkIds}) AND ended_at IS NULL GROUP BY trunk_id, pool`;
    return (id) => {
      const used = (pool: Pool): number =>
        channels.find((row) => row.trunkId === id && row.pool === pool)?.used ?? 0;
      return {
        ...findings.get(id),
        contacts: contacts.filter(({ trunkId }) => trunkId === id),
        channelsInUse: { campaign: used('campaign'), inbound: used('inbound'), api: used('api') },
      };
    };
  }
}
