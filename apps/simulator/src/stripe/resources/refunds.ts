import type Stripe from 'stripe';
import { z } from 'zod';
import { type Context, endpoint } from '../api/endpoint.js';
import { invalidRequest } from '../api/errors.js';
import { integer, mergeMetadata, metadata, pagination, text } from '../api/params.js';
import { newId, unixTime } from '../state/ids.js';
import type { Objects } from '../state/object-store.js';
import { aftermathOf } from './test-cards.js';

type Refund = Objects['refund'];

export const refundEndpoints = [
  endpoint(
    'POST',
    '/v1/refunds',
    {
      payment_intent: text,
      amount: integer.pipe(z.number().min(1)).optional(),
      reason: z.enum(['duplicate', 'fraudulent', 'requested_by_customer']).optional(),
      metadata,
    },
    (context, params) => {
      const intent = context.objects.get('payment_intent', params.payment_intent, 'payment_intent');
      const amount = amountToRefund(context, intent, params.amount);
      const aftermath = aftermathOf(context.objects.get('payment_method', intent.payment_method ?? ''));
      const refund = record(context, 'refund.created', {
        id: newId('re'),
        object: 'refund',
        amount,
        application: null,
        balance_transaction: newId('txn'),
        charge: intent.latest_charge,
        created: unixTime(),
        currency: intent.currency,
        customer: intent.customer,
        customer_account: null,
        metadata: mergeMetadata(params.metadata),
        payment_intent: intent.id,
        payment_method: intent.payment_method,
        reason: params.reason ?? null,
        receipt_number: null,
        source_transfer_reversal: null,
        status: aftermath === 'slow_refund' ? 'pending' : 'succeeded',
        transfer_reversal: null,
      });
      // At Stripe the bank has its say minutes later. Here it has by the time of the next request.
      if (aftermath === 'slow_refund') record(context, 'refund.updated', { ...refund, status: 'succeeded' });
      if (aftermath === 'failed_refund') fail(context, refund);
      return refund;
    },
  ),

  endpoint('GET', '/v1/refunds/:id', {}, ({ objects }, _, id) => objects.get('refund', id)),

  endpoint('GET', '/v1/refunds', { ...pagination, payment_intent: text.optional() }, ({ objects }, query) =>
    objects.list('refund', '/v1/refunds', query),
  ),
];

function amountToRefund({ objects }: Context, intent: Objects['payment_intent'], asked?: number): number {
  if (intent.status !== 'succeeded') throw invalidRequest(`${intent.id} has no successful charge to refund.`);
  const ofIntent = { payment_intent: intent.id };
  if (objects.all('dispute', ofIntent).some((dispute) => !dispute.is_charge_refundable))
    throw invalidRequest('The charge has been charged back, and cannot be refunded.', {
      code: 'charge_disputed',
    });

  const left = objects
    .all('refund', ofIntent)
    .reduce((cents, { status, amount }) => (status === 'failed' ? cents : cents - amount), intent.amount);
  if (left === 0)
    throw invalidRequest('The charge has already been refunded.', { code: 'charge_already_refunded' });
  if (asked !== undefined && asked > left)
    throw invalidRequest(`The refund is more than the ${left} cents that are not refunded.`, {
      param: 'amount',
    });
  return asked ?? left;
}

function fail(context: Context, refund: Refund): void {
  const failed = record(context, 'refund.updated', {
    ...refund,
    status: 'failed',
    failure_balance_transaction: newId('txn'),
    failure_reason: 'expired_or_canceled_card',
  });
  context.emit('refund.failed', failed);
}

function record(context: Context, event: Stripe.Event.Type, refund: Refund): Refund {
  context.emit(event, context.objects.save(refund));
  return refund;
}
