import { Field, integer, oneOf, OptionalField, PageQuery, reference } from '#http';
import { PAYMENT_STATUSES, type PaymentStatus } from '#payments';

/** The most that Stripe takes in one charge. */
const MAX_CHARGE_CENTS = 99_999_999;

export class NewTopUp {
  @Field(integer(0, MAX_CHARGE_CENTS), { description: 'At least 100.', example: 5000 })
  amount_cents!: number;

  @OptionalField(reference, { description: 'By default, your default card.' })
  payment_method_id?: string;
}

export class PaymentsQuery extends PageQuery {
  @OptionalField(oneOf(PAYMENT_STATUSES))
  status?: PaymentStatus;
}
