import {
  Field,
  flag,
  formatted,
  integer,
  listOf,
  oneOf,
  OptionalField,
  PageQuery,
  reference,
  text,
} from '#http';
import {
  CAPABILITIES,
  type Capability,
  NUMBER_STATUSES,
  NUMBER_TYPES,
  type NumberStatus,
  type NumberType,
} from '#numbers';
import { isEncoding } from '#tables';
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

export class InventoryForm {
  @OptionalField(countryCode, {
    description: 'For numbers that are written the national way.',
    example: 'US',
  })
  country_code?: string;

  @OptionalField(formatted('the name of an encoding, such as windows-1252', isEncoding), {
    description: 'For a text file that does not show its own.',
  })
  encoding?: string;

  @OptionalField(text(120), { description: 'For a workbook with several sheets.' })
  sheet?: string;
}

export class InventoryQuery extends PageQuery {
  @OptionalField(phoneNumber)
  phone_number?: string;

  @OptionalField(flag)
  sold?: boolean;
}

export class AllNumbersQuery extends PageQuery {
  @OptionalField(phoneNumber)
  phone_number?: string;

  @OptionalField(reference)
  tenant_id?: string;

  @OptionalField(reference)
  carrier_id?: string;

  @OptionalField(oneOf(NUMBER_STATUSES))
  status?: NumberStatus;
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
