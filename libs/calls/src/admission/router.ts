import { Injectable } from '@nestjs/common';
import { INVENTORY } from '#carriers';
import { EMERGENCY_NUMBER } from '#emergency';
import type { PhoneNumber } from '#numbers';
import { Refusal } from '#platform';
import { byExpectedCost, perSecond, type Rate, RateDecks } from '#rating';
import type { TenantRef } from '#tenancy';
import { CallSettings } from '../call.settings.js';
import type { Trunk } from '../trunks/trunk.js';
import { Trunks } from '../trunks/trunks.js';

export interface TrunkRoute {
  /** Null in the sandbox, and for a leg that needs no carrier. */
  readonly trunkId: string | null;
  readonly rate: Rate;
}

/** In the order in which to try them. */
export type TrunkRoutes = readonly [TrunkRoute, ...TrunkRoute[]];

const FREE = perSecond(0n);

export const NO_TRUNK: TrunkRoutes = [{ trunkId: null, rate: FREE }];

@Injectable()
export class Router {
  constructor(
    private readonly trunks: Trunks,
    private readonly decks: RateDecks,
    private readonly settings: CallSettings,
  ) {}

  async routes(tenant: TenantRef, to: string, from: string): Promise<TrunkRoutes> {
    return tenant.livemode ? this.liveRoutes(to, from) : this.sandboxRoutes();
  }

  /**
   * It needs no rate, and is free. It may take any trunk that lists 911 among its prefixes or takes calls
   * to the caller's own number. Those of the vendor that has the number's address come first, then those
   * that list 911. The simulator is never a fallback for a real trunk.
   */
  async emergencyRoutes(tenant: TenantRef, { carrierId, e164 }: PhoneNumber): Promise<TrunkRoutes> {
    if (!tenant.livemode) return this.sandboxRoutes();
    const lists911 = (trunk: Trunk): boolean => trunk.prefixes.includes(EMERGENCY_NUMBER);
    const isOwn = (trunk: Trunk): boolean => trunk.carrierId === carrierId;
    const rank = (trunk: Trunk): number =>
      isOwn(trunk) && carrierId !== INVENTORY ? 0 : lists911(trunk) ? 1 : 2;
    const able = (await this.trunks.inService())
      .filter(
        (trunk) => lists911(trunk) || (serves(trunk, e164) && (trunk.rateDeckId !== null || isOwn(trunk))),
      )
      .sort((a, b) => byHealth(a, b) || rank(a) - rank(b));
    const real = able.filter((trunk) => !trunk.simulated);
    const [first, ...others] = (real.length > 0 ? real : able).map(({ id }) => ({ trunkId: id, rate: FREE }));
    if (first) return [first, ...others];
    throw new Refusal(
      'provider_not_configured',
      'This call was not placed: use another phone. No trunk here can carry it.',
    );
  }

  /**
   * The trunks that serve the number and have a rate for this call: the lowest priority first, then the
   * cheapest, then the oldest. Those that are down come last.
   */
  async liveRoutes(to: string, from?: string): Promise<TrunkRoutes> {
    const serving = (await this.trunks.inService()).filter((trunk) => serves(trunk, to));
    const deckIds = serving.flatMap((trunk) => trunk.rateDeckId ?? []);
    const rates = await this.decks.ratesFor(deckIds, to, from);
    const [best, ...others] = serving
      .flatMap((trunk) => {
        const rate = trunk.rateDeckId === null ? undefined : rates.get(trunk.rateDeckId)?.rate;
        return rate ? { trunk, rate } : [];
      })
      .sort(
        (a, b) =>
          byHealth(a.trunk, b.trunk) || a.trunk.priority - b.trunk.priority || byExpectedCost(a.rate, b.rate),
      )
      .map(({ trunk, rate }) => ({ trunkId: trunk.id, rate }));
    if (best) return [best, ...others];
    throw new Refusal('destination_not_rated', `There is no rate for ${to}. Ask the operator to add one.`);
  }

  private sandboxRoutes(): TrunkRoutes {
    if (this.settings.simulator) return NO_TRUNK;
    throw new Refusal(
      'provider_not_configured',
      'Sandbox calls are not set up here. Ask the operator to run the simulator.',
    );
  }
}

function byHealth(a: Trunk, b: Trunk): number {
  return Number(a.downSince !== null) - Number(b.downSince !== null);
}

function serves({ prefixes }: Trunk, e164: string): boolean {
  return prefixes.length === 0 || prefixes.some((prefix) => e164.startsWith(`+${prefix}`));
}
