import { Field, integer, oneOf, OptionalField, PageQuery, reference, text } from '#http';
import { type Kind, KIND_NAMES } from '#ledger';

const TEN_MILLION_DOLLARS = 10_000_000_000_000;

export class LedgerQuery extends PageQuery {
  @OptionalField(oneOf(KIND_NAMES))
  kind?: Kind;

  @OptionalField(reference)
  reference_id?: string;
}

export class NewCredit {
  @Field(integer(-TEN_MILLION_DOLLARS, TEN_MILLION_DOLLARS), {
    description: 'Negative to take credit away.',
    example: 25_000_000,
  })
  amount_micros!: number;

  @Field(text(500), { description: 'The tenant sees it in its ledger.', example: 'Welcome credit' })
  reason!: string;
}
