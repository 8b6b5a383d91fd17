import { Column, Entity, PrimaryColumn } from 'typeorm';
import { z } from 'zod';
import { NUMBER_TYPES, type NumberType } from '#carriers';

/** What numbers of one type in one country cost. */
@Entity('number_prices')
export class NumberPrice {
  @PrimaryColumn('text') countryCode!: string;
  @PrimaryColumn('text') numberType!: NumberType;
  @Column('integer') activationFeeCents!: number;
  @Column('integer') monthlyFeeCents!: number;
  @Column('bigint') inboundRatePerMinuteMicros!: bigint;
}

export const NumberPriceResource = z
  .object({
    country_code: z.string().meta({ example: 'US' }),
    number_type: z.enum(NUMBER_TYPES),
    activation_fee_cents: z.int().meta({ description: 'As the tenant pays it.', example: 100 }),
    monthly_fee_cents: z
      .int()
      .meta({ description: 'As the tenant pays it, unless its plan sets another.', example: 150 }),
    inbound_rate_per_minute_micros: z
      .int()
      .meta({ description: "The carrier's, before the markup.", example: 8500 }),
  })
  .meta({ id: 'NumberPrice' });
export type NumberPriceResource = z.infer<typeof NumberPriceResource>;

export function presentNumberPrice(price: NumberPrice): NumberPriceResource {
  return {
    country_code: price.countryCode,
    number_type: price.numberType,
    activation_fee_cents: price.activationFeeCents,
    monthly_fee_cents: price.monthlyFeeCents,
    inbound_rate_per_minute_micros: Number(price.inboundRatePerMinuteMicros),
  };
}
