import { z } from 'zod';
import { CAPABILITIES, type NewStockedNumber, NUMBER_TYPES, type Offer } from '#carriers';
import { E164 } from '#platform';
import type { Fees } from '../prices/quotes.js';

/** A number for sale, at one tenant's prices. */
export type AvailableNumber = Offer & Fees & { readonly carrierId: string };

export const NumberDescription = z.object({
  phone_number: E164,
  country_code: z.string().meta({ example: 'US' }),
  region: z.string().nullable().meta({ example: 'TX' }),
  locality: z.string().nullable().meta({ example: 'Austin' }),
  number_type: z.enum(NUMBER_TYPES),
  capabilities: z.array(z.enum(CAPABILITIES)),
});

export const AvailableNumberResource = NumberDescription.extend({
  pricing: z.object({
    activation_fee_cents: z.int().meta({ example: 100 }),
    monthly_fee_cents: z.int().meta({ example: 150 }),
  }),
}).meta({ id: 'AvailableNumber' });
export type AvailableNumberResource = z.infer<typeof AvailableNumberResource>;

export function presentAvailableNumber(number: AvailableNumber): AvailableNumberResource {
  const pricing = {
    activation_fee_cents: number.activationFeeCents,
    monthly_fee_cents: number.monthlyFeeCents,
  };
  return { ...describeNumber(number), pricing };
}

export function describeNumber(number: NewStockedNumber): z.infer<typeof NumberDescription> {
  return {
    phone_number: number.e164,
    country_code: number.countryCode,
    region: number.region,
    locality: number.locality,
    number_type: number.numberType,
    capabilities: number.capabilities,
  };
}
