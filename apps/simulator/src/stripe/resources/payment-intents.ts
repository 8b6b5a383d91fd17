import { z } from 'zod';
import { endpoint } from '../api/endpoint.js';
import { invalidRequest } from '../api/errors.js';
import { boolean, integer, pagination, returnUrl, text, timeRange, usd } from '../api/params.js';
import { unixTime } from '../state/ids.js';
import type { Objects } from '../state/object-store.js';
import { assertNotFinal, BLANK_INTENT, intentParams, newIntent, refuseWithoutConfirm } from './intents.js';
import { confirmPayment, record } from './payment-attempts.js';

export const MIN_AMOUNT_CENTS = 50;
const MAX_AMOUNT_CENTS = 99_999_999;

const confirmParams = { off_session: boolean.optional(), return_url: returnUrl.optional() };

export const paymentIntentEndpoints = [
  endpoint(
    'POST',
    '/v1/payment_intents',
    {
      amount: integer,
      currency: usd,
      confirm: boolean.optional(),
      ...intentParams,
      ...confirmParams,
    },
    (context, params) => {
      const { amount, currency, off_session, return_url } = params;
      checkAmount(amount);
      if (!params.confirm) refuseWithoutConfirm({ off_session, return_url });
      const intent = context.objects.save<Objects['payment_intent']>({
        ...newIntent(context, 'pi', params),
        ...BLANK_INTENT,
        object: 'payment_intent',
        amount,
        amount_capturable: 0,
        amount_received: 0,
        application_fee_amount: null,
        canceled_at: null,
        capture_method: 'automatic_async',
        confirmation_method: 'automatic',
        currency,
        last_payment_error: null,
        latest_charge: null,
        payment_record: null,
        processing: null,
        receipt_email: null,
        review: null,
        setup_future_usage: null,
        shipping: null,
        source: null,
        statement_descriptor: null,
        statement_descriptor_suffix: null,
        transfer_data: null,
        transfer_group: null,
      });
      return params.confirm ? confirmPayment(context, intent, { off_session, return_url }) : intent;
    },
  ),

  endpoint('GET', '/v1/payment_intents/:id', {}, ({ objects }, _, id) => objects.get('payment_intent', id)),

  endpoint(
    'GET',
    '/v1/payment_intents',
    { ...pagination, customer: text.optional(), created: timeRange.optional() },
    ({ objects }, query) => objects.list('payment_intent', '/v1/payment_intents', query),
  ),

  endpoint(
    'POST',
    '/v1/payment_intents/:id/confirm',
    { ...confirmParams, payment_method: text.optional() },
    (context, params, id) => confirmPayment(context, context.objects.get('payment_intent', id), params),
  ),

  endpoint(
    'POST',
    '/v1/payment_intents/:id/cancel',
    {
      cancellation_reason: z
        .enum(['abandoned', 'duplicate', 'fraudulent', 'requested_by_customer'])
        .optional(),
    },
    (context, params, id) => {
      const intent = context.objects.get('payment_intent', id);
      assertNotFinal(intent, 'cancel');
      return record(context, 'payment_intent.canceled', {
        ...intent,
        status: 'canceled',
        canceled_at: unixTime(),
        cancellation_reason: params.cancellation_reason ?? null,
        next_action: null,
      });
    },
  ),
];

function checkAmount(cents: number): void {
  if (cents < MIN_AMOUNT_CENTS) {
    throw invalidRequest('Amount must be at least $0.50 usd', { code: 'amount_too_small', param: 'amount' });
  }
  if (cents > MAX_AMOUNT_CENTS) {
    throw invalidRequest('Amount must be no more than $999,999.99', {
      code: 'amount_too_large',
      param: 'amount',
    });
  }
}
