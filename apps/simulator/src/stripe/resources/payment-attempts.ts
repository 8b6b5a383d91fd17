import type Stripe from 'stripe';
import type { Context } from '../api/endpoint.js';
import { ApiError, type ErrorBody } from '../api/errors.js';
import { newId } from '../state/ids.js';
import type { Objects } from '../state/object-store.js';
import { openDispute } from './disputes.js';
import { challengeAction, methodToConfirm } from './intents.js';
import { aftermathOf, issuerOf } from './test-cards.js';

type PaymentIntent = Objects['payment_intent'];
type PaymentMethod = Objects['payment_method'];

interface ConfirmParams {
  readonly payment_method?: string;
  readonly off_session?: boolean;
  readonly return_url?: string;
}

const DECLINED: ErrorBody = {
  type: 'card_error',
  code: 'card_declined',
  decline_code: 'generic_decline',
  message: 'Your card was declined.',
};

const AUTHENTICATION_REQUIRED: ErrorBody = {
  type: 'card_error',
  code: 'authentication_required',
  decline_code: 'authentication_required',
  message: 'Your card was declined. This transaction requires authentication.',
};

const AUTHENTICATION_FAILED: ErrorBody = {
  type: 'invalid_request_error',
  code: 'payment_intent_authentication_failure',
  message: 'The cardholder did not pass authentication. Try again, or use another payment method.',
};

/** Asks the card's bank for the money. A decline is recorded, then thrown as a 402. */
export function confirmPayment(
  context: Context,
  current: PaymentIntent,
  params: ConfirmParams,
): PaymentIntent {
  const method = methodToConfirm(context, current, params.payment_method);
  const intent = { ...current, payment_method: method.id, last_payment_error: null };
  switch (issuerOf(method)) {
    case 'approves':
      return succeed(context, intent, method);
    case 'declines':
      throw decline(context, intent, method, DECLINED);
    case 'challenges':
      // With nobody there to authenticate, the challenge is a decline.
      if (params.off_session) throw decline(context, intent, method, AUTHENTICATION_REQUIRED);
      return record(context, 'payment_intent.requires_action', {
        ...intent,
        status: 'requires_action',
        next_action: challengeAction(context, intent, params.return_url),
      });
  }
}

/** The cardholder's answer to the challenge of an intent that requires action. */
export function authenticatePayment(context: Context, intent: PaymentIntent, passed: boolean): PaymentIntent {
  const method = context.objects.get('payment_method', intent.payment_method ?? '');
  if (passed) return succeed(context, intent, method);
  return fail(context, intent, { ...AUTHENTICATION_FAILED, payment_method: method });
}

/** Saves a change of status, and reports it. */
export function record(context: Context, event: Stripe.Event.Type, intent: PaymentIntent): PaymentIntent {
  context.emit(event, context.objects.save(intent));
  return intent;
}

function succeed(context: Context, intent: PaymentIntent, method: PaymentMethod): PaymentIntent {
  if (!method.customer) context.objects.markSpent(method.id);
  const paid = record(context, 'payment_intent.succeeded', {
    ...intent,
    status: 'succeeded',
    amount_received: intent.amount,
    latest_charge: newId('ch'),
    next_action: null,
  });
  const aftermath = aftermathOf(method);
  if (aftermath === 'chargeback' || aftermath === 'inquiry') openDispute(context, paid, aftermath);
  return paid;
}

function decline(
  context: Context,
  intent: PaymentIntent,
  method: PaymentMethod,
  reason: ErrorBody,
): ApiError {
  const error = { ...reason, charge: newId('ch'), payment_method: method };
  const failed = fail(context, { ...intent, latest_charge: error.charge }, error);
  return new ApiError(402, { ...error, payment_intent: failed });
}

function fail(context: Context, intent: PaymentIntent, error: ErrorBody): PaymentIntent {
  return record(context, 'payment_intent.payment_failed', {
    ...intent,
    status: 'requires_payment_method',
    last_payment_error: error,
    next_action: null,
    payment_method: null,
  });
}
