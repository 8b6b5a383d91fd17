import type Stripe from 'stripe';
import type { Context } from '../api/endpoint.js';
import { type ApiError, invalidRequest } from '../api/errors.js';
import { mergeMetadata, metadata, paymentMethodTypes, text } from '../api/params.js';
import { newId, unixTime } from '../state/ids.js';
import type { Objects } from '../state/object-store.js';
import { paymentMethodFor } from './payment-methods.js';

// What payment intents and setup intents have in common.

type Intent = Objects['payment_intent' | 'setup_intent'];

export const intentParams = {
  allowed_payment_method_types: paymentMethodTypes.optional(),
  customer: text.optional(),
  description: text.optional(),
  metadata,
  payment_method: text.optional(),
};

interface IntentParams {
  readonly allowed_payment_method_types?: 'card'[];
  readonly customer?: string;
  readonly description?: string;
  readonly metadata?: Record<string, string> | null;
  readonly payment_method?: string;
}

interface NewIntent extends Pick<
  Objects['payment_intent'],
  'id' | 'client_secret' | 'created' | 'customer' | 'description' | 'metadata'
> {
  allowed_payment_method_types: 'card'[] | null;
  payment_method: string | null;
  payment_method_types: string[];
  status: 'requires_payment_method' | 'requires_confirmation';
}

/** The fields of either kind that Stripe fills only for features the stand-in lacks, or later in its life. */
export const BLANK_INTENT = {
  application: null,
  automatic_payment_methods: null,
  cancellation_reason: null,
  customer_account: null,
  excluded_payment_method_types: null,
  livemode: false,
  managed_payments: null,
  next_action: null,
  on_behalf_of: null,
  payment_method_configuration_details: null,
  payment_method_options: null,
} as const;

export function newIntent(context: Context, prefix: 'pi' | 'seti', params: IntentParams): NewIntent {
  const id = newId(prefix);
  const customer = params.customer ? context.objects.get('customer', params.customer, 'customer').id : null;
  const method = params.payment_method
    ? paymentMethodFor(context, customer, params.payment_method)
    : undefined;
  return {
    id,
    allowed_payment_method_types: params.allowed_payment_method_types ?? null,
    client_secret: newId(`${id}_secret`),
    created: unixTime(),
    customer,
    description: params.description ?? null,
    metadata: mergeMetadata(params.metadata),
    payment_method: method?.id ?? null,
    payment_method_types: ['card'],
    status: method ? 'requires_confirmation' : 'requires_payment_method',
  };
}

/** Refuses parameters that mean something only when the intent is confirmed as it is created. */
export function refuseWithoutConfirm(params: Record<string, unknown>): void {
  const param = Object.keys(params).find((name) => params[name] !== undefined);
  if (param) throw invalidRequest(`${param} can be used only with confirm=true.`, { param });
}

export function assertNotFinal(intent: Intent, verb: 'confirm' | 'cancel'): void {
  if (intent.status === 'succeeded' || intent.status === 'canceled') {
    throw unexpectedState(
      intent,
      `You cannot ${verb} this ${intent.object}: its status is ${intent.status}.`,
    );
  }
}

/** The payment method with which to confirm: the one given now, or else the intent's own. */
export function methodToConfirm(
  context: Context,
  intent: Intent,
  given: string | undefined,
): Objects['payment_method'] {
  assertNotFinal(intent, 'confirm');
  const id = given ?? intent.payment_method;
  if (!id)
    throw unexpectedState(intent, `You cannot confirm this ${intent.object} without a payment method.`);
  return paymentMethodFor(context, intent.customer, id);
}

/** Points at the stand-in's challenge page. As at Stripe, a `return_url` asks for a redirect. */
export function challengeAction(
  { origin }: Context,
  intent: Intent,
  returnUrl: string | undefined,
): Stripe.PaymentIntent.NextAction & Stripe.SetupIntent.NextAction {
  const url = `${origin}/3ds/${intent.client_secret ?? ''}`;
  return returnUrl
    ? { type: 'redirect_to_url', redirect_to_url: { url, return_url: returnUrl } }
    : { type: 'use_stripe_sdk', use_stripe_sdk: { type: 'three_d_secure_redirect', stripe_js: url } };
}

function unexpectedState(intent: Intent, message: string): ApiError {
  return invalidRequest(message, { code: `${intent.object}_unexpected_state`, [intent.object]: intent });
}
