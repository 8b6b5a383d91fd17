import { Field, integer, listOf, oneOf, OptionalField, text } from '#http';
import { CAPABILITIES, type Capability, NUMBER_TYPES, type NumberType } from '#numbers';
import { countryCode, phoneNumber } from './number-fields.js';

export class NewStock {
  @Field(listOf(phoneNumber, 1, 10_000))
  phone_numbers!: string[];

  @Field(oneOf(NUMBER_TYPES))
  number_type!: NumberType;

  @OptionalField(text(120), { example: 'TX' })
  region?: string;

  @OptionalField(text(120), { example: 'Austin' })
  locality?: string;

  @OptionalField(listOf(oneOf(CAPABILITIES), 1, 10), { default: ['voice'] })
  capabilities: Capability[] = ['voice'];
}

export class NewNumberPrice {
  @Field(countryCode, { example: 'US' })
  country_code!: string;

  @Field(oneOf(NUMBER_TYPES))
  number_type!: NumberType;

  @Field(integer(0, 10_000_000), { example: 100 })
  activation_fee_cents!: number;

  @Field(integer(0, 10_000_000), { example: 150 })
  monthly_fee_cents!: number;

  @Field(integer(0, 1_000_000_000), { example: 8500 })
  inbound_rate_per_minute_micros!: number;
}
