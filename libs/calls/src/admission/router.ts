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

export interface Route {
  /** Null in the sandbox. */
  readonly trunkId: string | null;
  /** To try in turn, at the same rate, if that one fails. */
  readonly fallbackTrunkIds?: string[];
  readonly rate: Rate;
}

const FREE = perSecond(0n);

@Injectable()
export class Router {
  constructor(
    private readonly trunks: Trunks,
    private readonly decks: RateDecks,
    private readonly settings: CallSettings,
  ) {}

  async route(tenant: TenantRef, to: string, from: string): Promise<Route> {
    return tenant.livemode ? this.liveRoute(to, from) : this.sandboxRoute();
  }

  /**
   * It needs no rate, and is free. It may take any trunk that lists 911 among its prefixes or takes calls
   * to the caller's own number. Those of the vendor that has the number's address come first, then those
   * that list 911. The simulator is never a fallback for a real trunk.
   */
  async emergencyRoute(tenant: TenantRef, { carrierId, e164 }: PhoneNumber): Promise<Route> {
    if (!tenant.livemode) return this.sandboxRoute();
    const lists911 = (trunk: Trunk): boolean => trunk.prefixes.includes(EMERGENCY_NUMBER);
    const isOwn = (trunk: Trunk): boolean => trunk.carrierId === carrierId;
    const rank = (trunk: Trunk): number =>
      isOwn(trunk) && carrierId !== INVENTORY ? 0 : lists911(trunk) ? 1 : 2;
    const able = (await this.trunks.inService())
      .filter(
        (trunk) => lists911(trunk) || (serves(trunk, e164) && (trunk.rateDeckId !== null || isOwn(trunk))),
      )
      .sort((a, b) => rank(a) - rank(b));
    const real = able.filter((trunk) => !trunk.simulated);
    const [trunkId, ...fallbackTrunkIds] = (real.length > 0 ? real : able).map(({ id }) => id);
    if (trunkId !== undefined) return { trunkId, fallbackTrunkIds, rate: FREE };
    throw new Refusal(
      'provider_not_configured',
      'This call was not placed: use another phone. No trunk here can carry it.',
    );
  }

  /**
   * Among the trunks that serve the number and have a rate for this call: the lowest priority, then the
   * cheapest, then the oldest.
   */
  async liveRoute(to: string, from?: string): Promise<Route> {
    const serving = (await this.trunks.inService()).filter((trunk) => serves(trunk, to));
    const deckIds = serving.flatMap((trunk) => trunk.rateDeckId ?? []);
    const rates = await this.decks.ratesFor(deckIds, to, from);
    const [best] = serving
      .flatMap(({ id, priority, rateDeckId }) => {
        const rate = rateDeckId === null ? undefined : rates.get(rateDeckId)?.rate;
        return rate ? { priority, route: { trunkId: id, rate } } : [];
      })
      .sort((a, b) => a.priority - b.priority || byExpectedCost(a.route.rate, b.route.rate));
    if (best) return best.route;
    throw new Refusal('destination_not_rated', `There is no rate for ${to}. Ask the operator to add one.`);
  }

  private sandboxRoute(): Route {
    if (this.settings.simulator) return { trunkId: null, rate: FREE };
    throw new Refusal(
      'provider_not_configured',
      'Sandbox calls are not set up here. Ask the operator to run the simulator.',
    );
  }
}

function serves({ prefixes }: Trunk, e164: string): boolean {
  return prefixes.length === 0 || prefixes.some((prefix) => e164.startsWith(`+${prefix}`));
}
