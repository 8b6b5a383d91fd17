import { EMERGENCY_COUNTRIES, type EmergencyCountry } from '#emergency';
import { Field, formatted, oneOf, OptionalField, reference, text } from '#http';
import { phoneNumber } from '../numbers/number-fields.js';

const code = formatted(
  '2 to 10 letters, digits, spaces and dashes',
  (value) => /^[A-Z\d -]{2,10}$/.test(value),
  (value) => value.trim().toUpperCase(),
);

export class NewAddress {
  @OptionalField(text(120), {
    description: "Who the dispatcher is told is calling. By default, your account's name.",
  })
  name?: string;

  @Field(text(120), { example: '1 Example St' })
  street_address!: string;

  @OptionalField(text(120), { nullable: true, example: 'Suite 200' })
  extended_address?: string | null;

  @Field(text(120), { example: 'Austin' })
  locality!: string;

  @Field(code, { example: 'TX' })
  administrative_area!: string;

  @Field(code, { example: '78701' })
  postal_code!: string;

  @Field(oneOf(EMERGENCY_COUNTRIES))
  country_code!: EmergencyCountry;
}

export class EndpointChanges {
  @Field(reference)
  emergency_address_id!: string;
}

export class NewEndpoint extends EndpointChanges {
  @OptionalField(phoneNumber, { description: 'One of your numbers. Give this or `phone_number_id`.' })
  phone_number?: string;

  @OptionalField(reference)
  phone_number_id?: string;
}

export class Filed {
  @Field(reference, { nullable: true, description: 'The address that you filed, or null if you removed it.' })
  emergency_address_id!: string | null;
}
