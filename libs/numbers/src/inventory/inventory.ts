import { Injectable } from '@nestjs/common';
import { countryOf, type NewStockedNumber, Stock, type StockedNumber } from '#carriers';
import { Database, Refusal } from '#platform';
import { Claims } from '../claims/claims.js';
import { NumberPrices } from '../prices/number-prices.js';
import { type ImportOptions, readInventoryFile } from './inventory-file.js';
import type { InventoryImportResource } from './stocked-number.js';

const INSERT_BATCH = 2000;

type Block = Omit<NewStockedNumber, 'e164' | 'countryCode'>;

/** The operator's own numbers. */
@Injectable()
export class Inventory {
  constructor(
    private readonly db: Database,
    private readonly rows: Stock,
    private readonly prices: NumberPrices,
    private readonly claims: Claims,
  ) {}

  /** Adds numbers that share a description. One that is stocked already is left as it is. */
  async stock(e164s: readonly string[], block: Block): Promise<StockedNumber[]> {
    const priced = (await this.prices.list()).filter((price) => price.numberType === block.numberType);
    const numbers = e164s.map((e164) => ({ ...block, e164, countryCode: countryOf(e164) ?? 'its country' }));
    const unpriced = numbers.find((one) => !priced.some((price) => price.countryCode === one.countryCode));
    if (unpriced) {
      const kind = `${block.numberType} numbers in ${unpriced.countryCode}`;
      throw Refusal.invalid(
        'phone_numbers',
        `has ${unpriced.e164}, but ${kind} have no price; PUT /admin/v1/number-prices first`,
      );
    }
    return this.rows.add(numbers);
  }

  /** Adds all the numbers of a table, or none. */
  async import(file: Buffer, options: ImportOptions): Promise<InventoryImportResource> {
    const { rows, numbers, warnings } = await readInventoryFile(file, options, await this.prices.list());
    let added = 0;
    await this.db.transaction(async () => {
      for (let at = 0; at < numbers.length; at += INSERT_BATCH) {
        added += (await this.rows.add(numbers.slice(at, at + INSERT_BATCH))).length;
      }
    });
    return { rows, numbers: numbers.length, added, already_stocked: numbers.length - added, warnings };
  }

  /** Takes a number off sale, unless a tenant has it or has reserved it. */
  remove(id: string): Promise<void> {
    return this.db.transaction(async () => {
      const { e164 } = await this.rows.get(id);
      await this.claims.lock('live', [e164]);
      const inUse = await this.db.sql`
        SELECT FROM phone_numbers WHERE e164 = ${e164} AND livemode AND released_at IS NULL`;
      if (inUse.length > 0 || (await this.claims.isReserved(e164))) {
        throw new Refusal(
          'resource_in_use',
          `A tenant has ${e164}, or has reserved it. Remove it once it is free.`,
        );
      }
      await this.rows.remove(id);
    });
  }
}
