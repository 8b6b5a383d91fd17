import { Column, Entity, PrimaryColumn } from 'typeorm';
import { z } from 'zod';
import { E164, Id } from '#platform';
import { NUMBER_TYPES, type NumberPrice, type NumberType } from './number-price.js';

export const CAPABILITIES = ['voice', 'sms', 'mms', 'fax'] as const;
export type Capability = (typeof CAPABILITIES)[number];

/** A number that the operator has from a carrier and can sell. */
@Entity('number_inventory')
export class StockedNumber {
  @PrimaryColumn('text') id!: string;
  @Column('text') e164!: string;
  @Column('text') countryCode!: string;
  @Column('text') numberType!: NumberType;
  @Column('text', { nullable: true }) region!: string | null;
  @Column('text', { nullable: true }) locality!: string | null;
  @Column('text', { array: true }) capabilities!: Capability[];
}

export type OfferedNumber = StockedNumber & NumberPrice;

const Description = z.object({
  phone_number: E164,
  country_code: z.string().meta({ example: 'US' }),
  region: z.string().nullable().meta({ example: 'TX' }),
  locality: z.string().nullable().meta({ example: 'Austin' }),
  number_type: z.enum(NUMBER_TYPES),
  capabilities: z.array(z.enum(CAPABILITIES)),
});

export const StockedNumberResource = Description.extend({ id: Id('stock') }).meta({ id: 'InventoryNumber' });
export type StockedNumberResource = z.infer<typeof StockedNumberResource>;

export const AvailableNumberResource = Description.extend({
  pricing: z.object({
    activation_fee_cents: z.int().meta({ example: 100 }),
    monthly_fee_cents: z.int().meta({ example: 150 }),
  }),
}).meta({ id: 'AvailableNumber' });
export type AvailableNumberResource = z.infer<typeof AvailableNumberResource>;

export function presentStockedNumber(number: StockedNumber): StockedNumberResource {
  return { id: number.id, ...describe(number) };
}

export function presentAvailableNumber(number: OfferedNumber): AvailableNumberResource {
  const pricing = {
    activation_fee_cents: number.activationFeeCents,
    monthly_fee_cents: number.monthlyFeeCents,
  };
  return { ...describe(number), pricing };
}

function describe(number: StockedNumber): z.infer<typeof Description> {
  return {
    phone_number: number.e164,
    country_code: number.countryCode,
    region: number.region,
    locality: number.locality,
    number_type: number.numberType,
    capabilities: number.capabilities,
  };
}
