import { Injectable } from '@nestjs/common';
import { Database } from '#platform';
import { NumberPrice } from './number-price.js';

@Injectable()
export class NumberPrices {
  constructor(private readonly db: Database) {}

  /** Fees apply to numbers ordered from now on, and the inbound rate to calls admitted from now on. */
  async set(price: NumberPrice): Promise<NumberPrice> {
    await this.db.repository(NumberPrice).upsert(price, ['countryCode', 'numberType']);
    return price;
  }

  list(): Promise<NumberPrice[]> {
    return this.db.repository(NumberPrice).find({ order: { countryCode: 'ASC', numberType: 'ASC' } });
  }
}
