import { z } from 'zod';
import { type Context, endpoint } from '../api/endpoint.js';
import { invalidRequest } from '../api/errors.js';
import { pagination, text } from '../api/params.js';
import type { Objects } from '../state/object-store.js';
import { newTestCard } from './test-cards.js';

type PaymentMethod = Objects['payment_method'];

const listParams = { ...pagination, type: z.literal('card', 'the stand-in knows only cards').optional() };

export const paymentMethodEndpoints = [
  endpoint('GET', '/v1/payment_methods/:id', {}, (context, _, id) => resolve(context, id)),

  endpoint('GET', '/v1/payment_methods', { ...listParams, customer: text }, (context, query) => {
    context.objects.get('customer', query.customer, 'customer');
    return context.objects.list('payment_method', '/v1/payment_methods', query);
  }),

  endpoint('GET', '/v1/customers/:id/payment_methods', listParams, (context, query, id) => {
    context.objects.get('customer', id);
    return context.objects.list('payment_method', `/v1/customers/${id}/payment_methods`, {
      ...query,
      customer: id,
    });
  }),

  endpoint('POST', '/v1/payment_methods/:id/attach', { customer: text }, (context, { customer }, id) => {
    context.objects.get('customer', customer, 'customer');
    return attach(context, usableBy(context, customer, resolve(context, id)), customer);
  }),

  endpoint('POST', '/v1/payment_methods/:id/detach', {}, (context, _, id) =>
    detach(context, resolve(context, id)),
  ),
];

/** The payment method that an intent of `customer` names: one of theirs, an unused one or a test card. */
export function paymentMethodFor(context: Context, customer: string | null, id: string): PaymentMethod {
  return usableBy(context, customer, resolve(context, id, 'payment_method'));
}

export function attach(context: Context, method: PaymentMethod, customer: string): PaymentMethod {
  if (method.customer === customer) return method;
  const attached = context.objects.save({ ...method, customer });
  context.emit('payment_method.attached', attached);
  return attached;
}

function detach(context: Context, method: PaymentMethod): PaymentMethod {
  const { objects } = context;
  if (!method.customer)
    throw invalidRequest(`The payment method ${method.id} is not attached to a customer.`);
  const customer = objects.get('customer', method.customer);
  if (customer.invoice_settings.default_payment_method === method.id) {
    customer.invoice_settings.default_payment_method = null;
    objects.save(customer);
  }
  const detached = objects.save({ ...method, customer: null });
  objects.markSpent(method.id);
  context.emit('payment_method.detached', detached, { customer: customer.id });
  return detached;
}

function resolve({ objects }: Context, id: string, param?: string): PaymentMethod {
  const testCard = newTestCard(id);
  return testCard ? objects.save(testCard) : objects.get('payment_method', id, param);
}

function usableBy({ objects }: Context, customer: string | null, method: PaymentMethod): PaymentMethod {
  const param = 'payment_method';
  if (objects.isSpent(method.id)) {
    throw invalidRequest(
      `The payment method ${method.id} was detached, or used without being attached, and cannot be used again.`,
      { param },
    );
  }
  if (method.customer !== null && method.customer !== customer) {
    throw invalidRequest(`The payment method ${method.id} belongs to a customer other than the one given.`, {
      param,
    });
  }
  return method;
}
