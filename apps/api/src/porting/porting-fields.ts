import {
  emailAddress,
  Field,
  type FieldType,
  formatted,
  listOf,
  oneOf,
  OptionalField,
  text,
  time,
} from '#http';
import { countryCode, phoneNumber } from '../numbers/number-fields.js';

/** A date alone is the start of that day in UTC, so that a number is ready before its calls can arrive. */
export const dateOrTime: FieldType = {
  schema: { type: 'string', example: '2030-01-31T15:00:00Z' },
  read: (sent, source) =>
    time.read?.(
      typeof sent === 'string' && /^\d{4}-\d\d-\d\d$/.test(sent) ? `${sent}T00:00:00Z` : sent,
      source,
    ),
  problem: (value) =>
    time.problem(value) && 'must be a date such as 2030-01-31, or a time such as 2030-01-31T15:00:00Z',
};

/** It is printed on a letter and sent to carriers, where a line break could pass for another field. */
export function line(maxLength: number): FieldType {
  const isLine = (value: string): boolean =>
    value !== '' && value.length <= maxLength && !/[\p{Cc}\p{Zl}\p{Zp}]/u.test(value);
  return formatted(`one line of 1 to ${maxLength} characters`, isLine, (value) => value.trim());
}

export const remark = text(2000);

export class NumbersToCheck {
  @Field(listOf(phoneNumber, 1, 100), { example: ['+13125550142'] })
  phone_numbers!: string[];
}

const nullable = true;

/** The customer as the losing carrier has them on file, which a port must match. */
export class EndUserFields {
  @OptionalField(line(120), { nullable, description: 'The name on the account.', example: 'Yourco Ltd' })
  name?: string | null;

  @OptionalField(oneOf(['business', 'individual']), { nullable })
  customer_type?: 'business' | 'individual' | null;

  @OptionalField(line(120), { nullable, description: 'Who signs the letter of authorisation.' })
  authorized_person?: string | null;

  @OptionalField(emailAddress, { nullable, description: "That person's." })
  email?: string | null;

  @OptionalField(line(60), { nullable })
  account_number?: string | null;

  @OptionalField(phoneNumber, { nullable })
  billing_phone_number?: string | null;

  @OptionalField(line(120), { nullable })
  street_address?: string | null;

  @OptionalField(line(120), { nullable })
  extended_address?: string | null;

  @OptionalField(line(120), { nullable })
  locality?: string | null;

  @OptionalField(line(60), { nullable })
  administrative_area?: string | null;

  @OptionalField(line(20), { nullable })
  postal_code?: string | null;

  @OptionalField(countryCode, { nullable })
  country_code?: string | null;
}

export class EndUserWithPin extends EndUserFields {
  @OptionalField(line(40), {
    nullable,
    description: "The account's port-out PIN. It is never shown to you again.",
  })
  pin?: string | null;
}
