import { Field, flag, integer, oneOf, OptionalField, PageQuery, reference, text } from '#http';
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

export class OperatorPaymentsQuery extends PaymentsQuery {
  @OptionalField(reference)
  tenant_id?: string;

  @OptionalField(flag)
  livemode?: boolean;
}

export class AutoRechargeSettings extends NewTopUp {
  @Field(integer(0, MAX_CHARGE_CENTS), {
    description: 'Recharge when the balance is at or under this.',
    example: 1000,
  })
  threshold_cents!: number;
}

export class NewRefund {
  @OptionalField(integer(1, MAX_CHARGE_CENTS), {
    description: 'By default, all that is left.',
    example: 2000,
  })
  amount_cents?: number;

  @OptionalField(text(500), { description: 'For your own records. The tenant does not see it.' })
  reason?: string;
}
