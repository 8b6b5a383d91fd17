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
  shaped,
  text,
} from '#http';
import {
  CAPABILITIES,
  type Capability,
  LOOK_UP_TYPES,
  type LookUpType,
  NUMBER_STATUSES,
  NUMBER_TYPES,
  type NumberStatus,
  type NumberType,
  type Screening,
  SCREENINGS,
} from '#numbers';
import { Destination } from '#routing';
import { countryCode, phoneNumber } from './number-fields.js';

export class SearchQuery {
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

  @OptionalField(text(120), { description: 'The state or province.', example: 'TX' })
  region?: string;

  @OptionalField(formatted('2 to 15 digits', (digits) => /^\d{2,15}$/.test(digits)), {
    description: 'Digits that the number has in a row.',
    example: '555',
  })
  contains?: string;

  @OptionalField(listOf(oneOf(CAPABILITIES), 1, 10), { description: 'A number must have all of these.' })
  features?: Capability[];

  @OptionalField(integer(1, 200), { default: 50 })
  limit = 50;
}

export class ChosenNumbers {
  @Field(listOf(phoneNumber, 1, 100))
  phone_numbers!: string[];
}

export class NewOrder extends ChosenNumbers {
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

  @OptionalField(shaped(Destination), {
    nullable: true,
    description: 'Where its calls go, unless a route sends them elsewhere. Null is `api`.',
  })
  inbound?: Destination | null;

  @OptionalField(flag, {
    description: "Looks up the caller's name on each inbound call, at the price of a look-up.",
  })
  cnam_lookup_enabled?: boolean;

  @OptionalField(
    formatted(
      '1 to 15 letters A to Z, digits and spaces',
      (name) => /^[A-Za-z0-9 ]{1,15}$/.test(name),
      (name) => name.trim(),
    ),
    {
      nullable: true,
      description: 'The name that goes with calls from this number.',
      example: 'Yourco Sales',
    },
  )
  cnam_display_name?: string | null;

  @OptionalField(flag, {
    description: "Puts the trunk's technical prefix before the numbers that this one dials.",
  })
  tech_prefix_enabled?: boolean;

  @OptionalField(oneOf(SCREENINGS), { description: 'What is done with a suspicious caller.' })
  inbound_call_screening?: Screening;

  @OptionalField(flag, { description: 'Needs the `sms` capability.' })
  messaging_enabled?: boolean;
}

export class LookUpQuery {
  @Field(phoneNumber)
  phone_number!: string;

  @OptionalField(oneOf(LOOK_UP_TYPES), { default: 'carrier' })
  type: LookUpType = 'carrier';
}
