import { Injectable } from '@nestjs/common';
import { Refusal } from '#platform';
import { byExpectedCost, perSecond, type Rate, RateDecks } from '#rating';
import type { TenantRef } from '#tenancy';
import { CallSettings } from '../call.settings.js';
import { Trunks } from '../trunks/trunks.js';

export interface Route {
  /** Null in the sandbox. */
  readonly trunkId: string | null;
  readonly rate: Rate;
}

export const SANDBOX_ROUTE: Route = { trunkId: null, rate: perSecond(0n) };

@Injectable()
export class Router {
  constructor(
    private readonly trunks: Trunks,
    private readonly decks: RateDecks,
    private readonly settings: CallSettings,
  ) {}

  async route(tenant: TenantRef, to: string, from: string): Promise<Route> {
    if (tenant.livemode) return this.liveRoute(to, from);
    if (this.settings.simulator) return SANDBOX_ROUTE;
    throw new Refusal(
      'provider_not_configured',
      'Sandbox calls are not set up here. Ask the operator to run the simulator.',
    );
  }

  /**
   * Among the trunks that serve the number and have a rate for this call: the lowest priority, then the
   * cheapest, then the oldest.
   */
  async liveRoute(to: string, from?: string): Promise<Route> {
    const serving = (await this.trunks.inService()).filter(
      ({ prefixes }) => prefixes.length === 0 || prefixes.some((prefix) => to.startsWith(`+${prefix}`)),
    );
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
}
