import type Stripe from 'stripe';
import { z } from 'zod';
import { type Context, endpoint } from '../api/endpoint.js';
import { invalidRequest } from '../api/errors.js';
import { boolean, pagination, text } from '../api/params.js';
import { newId, unixTime } from '../state/ids.js';
import type { Objects } from '../state/object-store.js';
import { NO_EVIDENCE } from './blanks.js';

type Dispute = Objects['dispute'];

const FEE_CENTS = 1500;
const SECONDS_TO_RESPOND = 7 * 24 * 60 * 60;

export const disputeEndpoints = [
  endpoint('GET', '/v1/disputes/:id', {}, ({ objects }, _, id) => objects.get('dispute', id)),

  endpoint('GET', '/v1/disputes', { ...pagination, payment_intent: text.optional() }, ({ objects }, query) =>
    objects.list('dispute', '/v1/disputes', query),
  ),

  endpoint(
    'POST',
    '/v1/disputes/:id',
    { evidence: z.strictObject({ uncategorized_text: text }), submit: boolean.default(true) },
    (context, { evidence, submit }, id) => {
      const dispute = awaitingResponse(context, id);
      Object.assign(dispute.evidence, evidence);
      dispute.evidence_details.has_evidence = true;
      if (!submit) return record(context, 'charge.dispute.updated', dispute);

      dispute.evidence_details.submission_count += 1;
      dispute.status = isInquiry(dispute) ? 'warning_under_review' : 'under_review';
      // At Stripe the verdict comes some seconds later. Here it has by the time of the next request.
      decide(context, record(context, 'charge.dispute.updated', dispute));
      return dispute;
    },
  ),

  endpoint('POST', '/v1/disputes/:id/close', {}, (context, _, id) =>
    close(context, awaitingResponse(context, id), 'lost'),
  ),
];

/** A chargeback takes the money at once. An inquiry is only a question. */
export function openDispute(
  context: Context,
  intent: Objects['payment_intent'],
  kind: 'chargeback' | 'inquiry',
): void {
  const inquiry: Dispute = {
    id: newId('du'),
    object: 'dispute',
    amount: intent.amount,
    balance_transactions: [],
    charge: intent.latest_charge ?? '',
    created: unixTime(),
    currency: intent.currency,
    enhanced_eligibility_types: [],
    evidence: NO_EVIDENCE,
    evidence_details: {
      due_by: unixTime() + SECONDS_TO_RESPOND,
      enhanced_eligibility: {},
      has_evidence: false,
      past_due: false,
      submission_count: 0,
      submission_method: 'not_submitted',
    },
    intended_submission_method: null,
    is_charge_refundable: true,
    livemode: false,
    metadata: {},
    payment_intent: intent.id,
    reason: 'fraudulent',
    status: 'warning_needs_response',
  };
  if (kind === 'inquiry') record(context, 'charge.dispute.created', inquiry);
  else chargeBack(context, 'charge.dispute.created', inquiry);
}

/** As in Stripe's test mode, three words of evidence settle the case, and any other leaves it under review. */
function decide(context: Context, dispute: Dispute): void {
  const words = dispute.evidence.uncategorized_text;
  if (words === 'winning_evidence') close(context, dispute, 'won');
  if (words === 'losing_evidence') close(context, dispute, 'lost');
  if (words === 'escalate_inquiry_evidence' && isInquiry(dispute))
    chargeBack(context, 'charge.dispute.updated', dispute);
}

function chargeBack(context: Context, event: Stripe.Event.Type, dispute: Dispute): void {
  const withdrawn = withMovement(dispute, -dispute.amount, FEE_CENTS);
  const chargeback = record(context, event, {
    ...withdrawn,
    status: 'needs_response',
    is_charge_refundable: false,
  });
  context.emit('charge.dispute.funds_withdrawn', chargeback);
}

function close(context: Context, dispute: Dispute, status: 'won' | 'lost'): Dispute {
  if (isInquiry(dispute))
    return record(context, 'charge.dispute.closed', { ...dispute, status: 'warning_closed' });
  if (status === 'lost') return record(context, 'charge.dispute.closed', { ...dispute, status });
  const won = { ...withMovement(dispute, dispute.amount, 0), status, is_charge_refundable: true };
  context.emit('charge.dispute.funds_reinstated', won);
  return record(context, 'charge.dispute.closed', won);
}

function withMovement(dispute: Dispute, amount: number, fee: number): Dispute {
  const movement: Stripe.BalanceTransaction = {
    id: newId('txn'),
    object: 'balance_transaction',
    amount,
    available_on: unixTime(),
    balance_type: 'payments',
    created: unixTime(),
    currency: dispute.currency,
    description: null,
    exchange_rate: null,
    fee,
    fee_details: [],
    net: amount - fee,
    reporting_category: amount < 0 ? 'dispute' : 'dispute_reversal',
    source: dispute.id,
    status: 'available',
    type: 'adjustment',
  };
  return { ...dispute, balance_transactions: [...dispute.balance_transactions, movement] };
}

function awaitingResponse({ objects }: Context, id: string): Dispute {
  const dispute = objects.get('dispute', id);
  if (dispute.status.endsWith('needs_response')) return dispute;
  throw invalidRequest(`This dispute takes no response: its status is ${dispute.status}.`);
}

function isInquiry({ status }: Dispute): boolean {
  return status.startsWith('warning_');
}

function record(context: Context, event: Stripe.Event.Type, dispute: Dispute): Dispute {
  context.emit(event, context.objects.save(dispute));
  return dispute;
}
