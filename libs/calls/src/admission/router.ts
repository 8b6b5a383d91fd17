import { Injectable } from '@nestjs/common';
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
   * It needs no rate, and is free. The best trunk is that of the number's own carrier, which has its
   * address; then one that lists 911 among its prefixes; then any that takes calls to the number's country.
   */
  async emergencyRoute(tenant: TenantRef, { carrierId, e164 }: PhoneNumber): Promise<Route> {
    if (!tenant.livemode) return this.sandboxRoute();
    const trunks = await this.trunks.inService();
    const trunk =
      trunks.find((candidate) => candidate.carrierId === carrierId) ??
      trunks.find(({ prefixes }) => prefixes.includes(EMERGENCY_NUMBER)) ??
      trunks.find((candidate) => candidate.rateDeckId !== null && serves(candidate, e164));
    if (trunk) return { trunkId: trunk.id, rate: FREE };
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
