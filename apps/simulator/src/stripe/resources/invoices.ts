import { z } from 'zod';
import { type Context, endpoint } from '../api/endpoint.js';
import { invalidRequest } from '../api/errors.js';
import { mergeMetadata, metadata, pagination, text, usd } from '../api/params.js';
import { newId, unixTime } from '../state/ids.js';
import type { Objects } from '../state/object-store.js';
import { BLANK_INVOICE } from './blanks.js';
import { MIN_AMOUNT_CENTS } from './payment-intents.js';

type Invoice = Objects['invoice'];

const NO_COLLECTION = 'the stand-in collects nothing for an invoice';
const autoAdvance = z.literal('false', NO_COLLECTION).optional();

export const invoiceEndpoints = [
  endpoint(
    'POST',
    '/v1/invoices',
    {
      customer: text,
      auto_advance: autoAdvance,
      collection_method: z.literal('charge_automatically', 'the stand-in sends no email').optional(),
      currency: usd.default('usd'),
      description: text.max(1500).optional(),
      footer: text.optional(),
      number: text.max(26).optional(),
      pending_invoice_items_behavior: z.literal('exclude', 'the stand-in has no pending items').optional(),
      metadata,
    },
    ({ objects }, params) => {
      const customer = objects.get('customer', params.customer, 'customer');
      if (objects.all('invoice').some(({ number }) => number === params.number))
        throw invalidRequest('Another invoice already has this number.', { param: 'number' });
      const [id, now] = [newId('in'), unixTime()];
      return objects.save<Invoice>({
        ...BLANK_INVOICE,
        id,
        object: 'invoice',
        account_country: 'US',
        account_name: 'Stripe stand-in',
        auto_advance: false,
        billing_reason: 'manual',
        collection_method: 'charge_automatically',
        created: now,
        currency: params.currency,
        customer: customer.id,
        customer_email: customer.email,
        customer_name: customer.name ?? null,
        customer_phone: customer.phone ?? null,
        description: params.description ?? null,
        footer: params.footer ?? null,
        lines: { object: 'list', data: [], has_more: false, url: `/v1/invoices/${id}/lines` },
        metadata: mergeMetadata(params.metadata),
        number: params.number ?? null,
        period_end: now,
        period_start: now,
        status: 'draft',
      });
    },
  ),

  endpoint('GET', '/v1/invoices/:id', {}, ({ objects }, _, id) => objects.get('invoice', id)),

  endpoint('GET', '/v1/invoices', { ...pagination, customer: text.optional() }, ({ objects }, query) =>
    objects.list('invoice', '/v1/invoices', query),
  ),

  endpoint('POST', '/v1/invoices/:id/finalize', { auto_advance: autoAdvance }, (context, _, id) =>
    finalize(context, inStatus('draft', context.objects.get('invoice', id))),
  ),

  endpoint(
    'POST',
    '/v1/invoices/:id/pay',
    { paid_out_of_band: z.literal('true', NO_COLLECTION) },
    (context, _, id) => {
      const invoice = inStatus('open', context.objects.get('invoice', id));
      return markPaid(context, { ...invoice, amount_paid_off_stripe: invoice.amount_due });
    },
  ),
];

export function inStatus(status: Invoice['status'], invoice: Invoice): Invoice {
  if (invoice.status === status) return invoice;
  throw invalidRequest(`The invoice ${invoice.id} is ${String(invoice.status)}, not ${String(status)}.`);
}

/** What is too little to charge counts as paid, and goes on the customer's balance for the next invoice. */
function finalize(context: Context, draft: Invoice): Invoice {
  const { objects, origin } = context;
  const customer = objects.get('customer', draft.customer);
  const owed = draft.total + customer.balance;
  const due = owed < MIN_AMOUNT_CENTS ? 0 : owed;
  objects.save({ ...customer, balance: owed - due });

  const invoice = objects.save<Invoice>({
    ...draft,
    status: 'open',
    amount_due: due,
    amount_remaining: due,
    starting_balance: customer.balance,
    ending_balance: owed - due,
    customer_name: customer.name ?? null,
    effective_at: unixTime(),
    number: draft.number ?? draft.id.slice(-12).toUpperCase(),
    hosted_invoice_url: `${origin}/invoices/${draft.id}`,
    invoice_pdf: `${origin}/invoices/${draft.id}/pdf`,
    status_transitions: { ...draft.status_transitions, finalized_at: unixTime() },
  });
  context.emit('invoice.finalized', invoice);
  return due === 0 ? markPaid(context, invoice) : invoice;
}

function markPaid(context: Context, invoice: Invoice): Invoice {
  const paid = context.objects.save<Invoice>({
    ...invoice,
    status: 'paid',
    amount_paid: invoice.amount_due,
    amount_remaining: 0,
    status_transitions: { ...invoice.status_transitions, paid_at: unixTime() },
  });
  context.emit('invoice.paid', paid);
  return paid;
}
