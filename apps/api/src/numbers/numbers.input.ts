import { Field, formatted, integer, listOf, oneOf, OptionalField, PageQuery, reference, text } from '#http';
import {
  CAPABILITIES,
  type Capability,
  NUMBER_STATUSES,
  NUMBER_TYPES,
  type NumberStatus,
  type NumberType,
} from '#numbers';
import { countryCode, phoneNumber } from './number-fields.js';

export class NumberSearch {
  @OptionalField(countryCode, { default: 'US' })
  country_code = 'US';

  @OptionalField(oneOf(NUMBER_TYPES))
  number_type?: NumberType;

  @OptionalField(formatted('1 to 6 digits', (code) => /^\d{1,6}$/.test(code)), {
    description: 'The area code.',
    example: '512',
  })
  national_destination_code?: string;

  @OptionalField(text(120), { example: 'Austin' })
  locality?: string;

  @OptionalField(listOf(oneOf(CAPABILITIES), 1, 10), { description: 'A number must have all of these.' })
  features?: Capability[];

  @OptionalField(integer(1, 200), { default: 50 })
  limit = 50;
}

export class NewOrder {
  @Field(listOf(phoneNumber, 1, 100))
  phone_numbers!: string[];

  @OptionalField(countryCode, {
    description: 'If given, every number must be in this country.',
    example: 'US',
  })
  country_code?: string;

  @OptionalField(oneOf(NUMBER_TYPES), { description: 'If given, every number must be of this type.' })
  number_type?: NumberType;
}

export class NumbersQuery extends PageQuery {
  @OptionalField(oneOf(NUMBER_STATUSES))
  status?: NumberStatus;

  @OptionalField(oneOf(NUMBER_TYPES))
  number_type?: NumberType;

  @OptionalField(reference)
  connection_id?: string;
}

export class NumberChanges {
  @OptionalField(text(120), { nullable: true, example: 'support-line' })
  customer_reference?: string | null;

  @OptionalField(reference, {
    nullable: true,
    description: 'Null leaves the number to the default connection.',
  })
  connection_id?: string | null;
}
