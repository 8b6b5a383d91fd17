import { Injectable } from '@nestjs/common';
import {
  type Carrier,
  CarrierError,
  Carriers,
  NUMBER_TYPES,
  type NumberQuery,
  type NumberType,
  type Offer,
} from '#carriers';
import { Logger } from '#platform';
import type { TenantRef } from '#tenancy';
import { Claims } from '../claims/claims.js';
import { Quotes } from '../prices/quotes.js';
import type { AvailableNumber } from './available-number.js';
import { Offers } from './offers.js';

type Search = Omit<NumberQuery, 'numberType'> & { readonly numberType?: NumberType };

@Injectable()
export class NumberSearch {
  constructor(
    private readonly carriers: Carriers,
    private readonly offers: Offers,
    private readonly claims: Claims,
    private readonly quotes: Quotes,
    private readonly log: Logger,
  ) {}

  /**
   * Asks every open carrier at once, and lists the numbers in the order of the carriers' priority. One that
   * fails makes the result `partial`. That is an error only if nothing else was found.
   */
  async find(tenant: TenantRef, search: Search): Promise<{ numbers: AvailableNumber[]; partial: boolean }> {
    const quote = await this.quotes.for(tenant);
    const queries = (search.numberType ? [search.numberType] : NUMBER_TYPES)
      .map((numberType) => ({ ...search, numberType }))
      .filter((query) => quote(query));

    const failures: CarrierError[] = [];
    const ask = async (carrier: Carrier, query: NumberQuery): Promise<AvailableNumber[]> => {
      try {
        return (await this.freeAt(carrier, tenant, query)).flatMap((offer) => {
          const fees = quote(offer);
          return fees ? [{ ...offer, ...fees, carrierId: carrier.id }] : [];
        });
      } catch (error) {
        if (!(error instanceof CarrierError)) throw error;
        this.log.warn({ carrier_id: carrier.id, detail: error.detail }, 'A carrier could not be searched');
        failures.push(error);
        return [];
      }
    };
    const carriers = await this.carriers.open(tenant);
    const found = await Promise.all(
      carriers.flatMap((carrier) => queries.map((query) => ask(carrier, query))),
    );

    const numbers = [...Map.groupBy(found.flat(), ({ e164 }) => e164).values()]
      .flatMap((same) => same.slice(0, 1))
      .slice(0, search.limit);
    if (numbers.length === 0 && failures[0]) throw failures[0];
    await this.offers.remember(numbers);
    return { numbers, partial: failures.length > 0 };
  }

  /** A carrier knows nothing of our reservations and quarantines, so it is asked for more until enough are left. */
  private async freeAt(carrier: Carrier, tenant: TenantRef, query: NumberQuery): Promise<Offer[]> {
    for (let limit = query.limit; ; limit *= 4) {
      const offers = await carrier.numbers.search({ ...query, limit });
      const obstacles = await this.claims.obstacles(
        tenant,
        offers.map(({ e164 }) => e164),
      );
      const free = offers.filter(({ e164 }) => !obstacles.has(e164));
      if (free.length >= query.limit || offers.length < limit) return free;
    }
  }
}
