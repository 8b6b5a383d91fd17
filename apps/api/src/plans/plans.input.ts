import { Field, flag, formatted, integer, listOf, oneOf, OptionalField, text } from '#http';
import { type Service, SERVICE_NAMES } from '#plans';
import { countryCode } from '../numbers/number-fields.js';

const slug = formatted('1 to 60 lower-case letters, digits, dashes and underscores', (value) =>
  /^[a-z0-9_-]{1,60}$/.test(value),
);
const cents = integer(0, 100_000_000);
const markup = integer(0, 1_000_000);

export class PlanChoice {
  @Field(slug, { example: 'starter' })
  plan_slug!: string;
}

class PlanOptions {
  @OptionalField(integer(0, 10_000_000), { description: 'None, unless given.', example: 5000 })
  included_minutes?: number;

  @OptionalField(listOf(countryCode, 0, 300), {
    description: 'US and CA, unless given.',
    example: ['US', 'CA'],
  })
  included_countries?: string[];

  @OptionalField(cents, {
    nullable: true,
    description: 'The monthly fee of local numbers in those countries.',
    example: 150,
  })
  number_fee_cents?: number | null;

  @OptionalField(flag, { description: 'False keeps it from tenants, for you to assign.', example: true })
  is_public?: boolean;
}

export class NewPlan extends PlanOptions {
  @Field(slug, { example: 'scale' })
  slug!: string;

  @Field(text(120), { example: 'Scale' })
  name!: string;

  @Field(cents, { example: 9900 })
  monthly_fee_cents!: number;

  @Field(markup, { example: 3000 })
  markup_percent_bps!: number;
}

export class PlanChanges extends PlanOptions {
  @OptionalField(text(120), { example: 'Scale' })
  name?: string;

  @OptionalField(cents, { example: 9900 })
  monthly_fee_cents?: number;

  @OptionalField(markup, { example: 3000 })
  markup_percent_bps?: number;
}

export class NewPrice {
  @Field(oneOf(SERVICE_NAMES))
  service!: Service;

  @Field(integer(0, 1_000_000_000), { example: 5000 })
  unit_price_micros!: number;
}
