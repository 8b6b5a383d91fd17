import { BlockList } from 'node:net';
import type { Trunk } from '#calls';
import type { Endpoint } from '#sip';

export interface ResolvedTrunk extends Pick<Trunk, 'id' | 'port' | 'allowedIps'> {
  /** What its `host` resolves to. */
  readonly hostIps: readonly string[];
}

/** Finds the trunk that an address belongs to. */
export class TrunkMatcher {
  private readonly entries: { trunk: ResolvedTrunk; addresses: BlockList }[];

  /** Where several trunks share an address, the earlier one wins. */
  constructor(trunks: readonly ResolvedTrunk[]) {
    this.entries = trunks.map((trunk) => {
      const addresses = new BlockList();
      for (const range of [...trunk.hostIps, ...trunk.allowedIps]) {
        const [network = '', bits = '32'] = range.split('/');
        addresses.addSubnet(network, Number(bits));
      }
      return { trunk, addresses };
    });
  }

  /** A trunk whose port matches too comes first. Carriers often send from another port than they listen on. */
  match({ address, port }: Endpoint): ResolvedTrunk | undefined {
    const trunks = this.entries.filter(({ addresses }) => addresses.check(address)).map(({ trunk }) => trunk);
    return trunks.find((trunk) => trunk.port === port) ?? trunks[0];
  }
}
