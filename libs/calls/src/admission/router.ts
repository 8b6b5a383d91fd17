import { Injectable } from '@nestjs/common';
import { Refusal } from '#platform';
import { perSecond, type Rate, RateDecks } from '#rating';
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

  /** Among the trunks that serve the number and have a rate for it: the lowest priority, then the cheapest. */
  async route(tenant: TenantRef, to: string): Promise<Route> {
    if (!tenant.livemode) {
      if (this.settings.simulator) return SANDBOX_ROUTE;
      throw new Refusal(
        'provider_not_configured',
        'Sandbox calls are not set up here. Ask the operator to run the simulator.',
      );
    }

    const serving = (await this.trunks.inService()).filter(
      ({ prefixes }) => prefixes.length === 0 || prefixes.some((prefix) => to.startsWith(`+${prefix}`)),
    );
    const rates = await this.decks.ratesFor(
      serving.flatMap((trunk) => trunk.rateDeckId ?? []),
      to,
    );
    const [best] = serving
      .flatMap(({ id, priority, rateDeckId }) => {
        const rate = rateDeckId === null ? undefined : rates.get(rateDeckId);
        return rate ? { trunkId: id, priority, rate } : [];
      })
      .sort(
        (a, b) => a.priority - b.priority || Number(a.rate.ratePerMinuteMicros - b.rate.ratePerMinuteMicros),
      );
    if (!best)
      throw new Refusal('destination_not_rated', `There is no rate for ${to}. Ask the operator to add one.`);
    return best;
  }
}
