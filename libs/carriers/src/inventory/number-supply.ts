import type { Database } from '#platform';
import { CarrierError } from '../carrier-error.js';
import { callingCodeOf } from '../e164.js';
import type { NumberSupply } from '../facets/number-supply.js';

export function inventoryNumbers(db: Database): NumberSupply {
  return {
    settlesWithinMs: 0,
    search({
      countryCode,
      numberType,
      nationalDestinationCode = '',
      locality,
      region,
      contains = '',
      capabilities = [],
      limit,
    }) {
      return db.sql`
        SELECT e164, country_code, number_type, region, locality, capabilities,
               NULL AS activation_cost_micros, NULL AS monthly_cost_micros
        FROM number_inventory
        WHERE sold_as IS NULL AND country_code = ${countryCode} AND number_type = ${numberType}
          AND starts_with(e164, ${`+${callingCodeOf(countryCode) ?? ''}${nationalDestinationCode}`})
          AND strpos(e164, ${contains}) > 0
          AND (${locality}::text IS NULL OR lower(locality) = lower(${locality}))
          AND (${region}::text IS NULL OR lower(region) = lower(${region}))
          AND capabilities @> ${capabilities}
        ORDER BY e164 LIMIT ${limit}`;
    },
    async order({ reference, e164 }) {
      const sold = await db.sql`
        UPDATE number_inventory SET sold_as = ${reference}
        WHERE e164 = ${e164} AND coalesce(sold_as, ${reference}) = ${reference} RETURNING true`;
      if (sold.length === 0) throw new CarrierError('rejected', `${e164} is sold, or not in the inventory`);
    },
    async check({ reference, e164 }) {
      const [stock] = await db.sql<{ id: string }>`
        SELECT id FROM number_inventory WHERE e164 = ${e164} AND sold_as = ${reference}`;
      return stock ? { status: 'active', carrierNumberId: stock.id } : { status: 'absent' };
    },
    async release({ e164 }) {
      await db.sql`UPDATE number_inventory SET sold_as = NULL WHERE e164 = ${e164}`;
    },
  };
}
