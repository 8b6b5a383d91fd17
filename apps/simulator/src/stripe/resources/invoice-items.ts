import type Stripe from 'stripe';
import { endpoint } from '../api/endpoint.js';
import { invalidRequest } from '../api/errors.js';
import { integer, mergeMetadata, metadata, pagination, text, usd } from '../api/params.js';
import { newId, unixTime } from '../state/ids.js';
import type { Objects } from '../state/object-store.js';
import { inStatus } from './invoices.js';

type InvoiceItem = Objects['invoiceitem'];

const MAX_ITEMS = 250;

export const invoiceItemEndpoints = [
  endpoint(
    'POST',
    '/v1/invoiceitems',
    { customer: text, invoice: text, amount: integer, currency: usd, description: text.optional(), metadata },
    ({ objects }, params) => {
      const invoice = inStatus('draft', objects.get('invoice', params.invoice, 'invoice'));
      if (invoice.customer !== params.customer)
        throw invalidRequest('The invoice belongs to another customer.', { param: 'invoice' });
      if (invoice.lines.data.length >= MAX_ITEMS)
        throw invalidRequest(`An invoice has at most ${MAX_ITEMS} items.`, { param: 'invoice' });

      const now = unixTime();
      const item = objects.save<InvoiceItem>({
        ...params,
        id: newId('ii'),
        object: 'invoiceitem',
        customer_account: null,
        date: now,
        description: params.description ?? null,
        discountable: params.amount >= 0,
        discounts: [],
        livemode: false,
        metadata: mergeMetadata(params.metadata),
        parent: null,
        period: { start: now, end: now },
        pricing: null,
        proration: false,
        quantity: 1,
        quantity_decimal: '1',
        tax_rates: [],
        test_clock: null,
      });
      invoice.lines.data.push(lineOf(item));
      const total = invoice.total + item.amount;
      objects.save({
        ...invoice,
        amount_due: Math.max(total, 0),
        amount_remaining: Math.max(total, 0),
        subtotal: total,
        subtotal_excluding_tax: total,
        total,
        total_excluding_tax: total,
      });
      return item;
    },
  ),

  endpoint(
    'GET',
    '/v1/invoiceitems',
    { ...pagination, customer: text.optional(), invoice: text.optional() },
    ({ objects }, query) => objects.list('invoiceitem', '/v1/invoiceitems', query),
  ),
];

function lineOf(item: InvoiceItem): Stripe.InvoiceLineItem {
  const { amount, currency, description, discountable, invoice, period, quantity } = item;
  return {
    id: newId('il'),
    object: 'line_item',
    amount,
    currency,
    description,
    discount_amounts: [],
    discountable,
    discounts: [],
    invoice,
    livemode: false,
    metadata: item.metadata ?? {},
    parent: null,
    period,
    pretax_credit_amounts: [],
    pricing: null,
    quantity,
    quantity_decimal: null,
    subscription: null,
    subtotal: amount,
    taxes: [],
  };
}
