import type Stripe from 'stripe';
import { z } from 'zod';
import { type Context, endpoint } from '../api/endpoint.js';
import { invalidRequest } from '../api/errors.js';
import { clearable, mergeMetadata, metadata } from '../api/params.js';
import { newId, unixTime } from '../state/ids.js';

const details = {
  description: clearable.optional(),
  email: clearable.optional(),
  name: clearable.optional(),
  phone: clearable.optional(),
  metadata,
};

export const customerEndpoints = [
  endpoint('POST', '/v1/customers', details, ({ objects }, params) =>
    objects.save<Stripe.Customer>({
      id: newId('cus'),
      object: 'customer',
      address: null,
      balance: 0,
      created: unixTime(),
      currency: null,
      default_source: null,
      delinquent: false,
      description: params.description ?? null,
      email: params.email ?? null,
      invoice_settings: {
        custom_fields: null,
        default_payment_method: null,
        footer: null,
        rendering_options: null,
      },
      livemode: false,
      metadata: mergeMetadata(params.metadata),
      name: params.name ?? null,
      phone: params.phone ?? null,
      shipping: null,
    }),
  ),

  endpoint('GET', '/v1/customers/:id', {}, ({ objects }, _, id) => objects.get('customer', id)),

  endpoint(
    'POST',
    '/v1/customers/:id',
    { ...details, invoice_settings: z.strictObject({ default_payment_method: clearable }).optional() },
    (context, { invoice_settings: settings, ...changes }, id) => {
      const customer = context.objects.get('customer', id);
      if (settings) setDefaultPaymentMethod(context, customer, settings.default_payment_method);
      Object.assign(customer, changes, { metadata: mergeMetadata(changes.metadata, customer.metadata) });
      return context.objects.save(customer);
    },
  ),
];

function setDefaultPaymentMethod({ objects }: Context, customer: Stripe.Customer, id: string | null): void {
  const param = 'invoice_settings[default_payment_method]';
  if (id !== null && objects.get('payment_method', id, param).customer !== customer.id) {
    throw invalidRequest(`The payment method ${id} is not attached to this customer.`, { param });
  }
  customer.invoice_settings.default_payment_method = id;
}
