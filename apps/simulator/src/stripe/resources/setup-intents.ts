import { z } from 'zod';
import { type Context, endpoint } from '../api/endpoint.js';
import { boolean, returnUrl, text } from '../api/params.js';
import type { Objects } from '../state/object-store.js';
import {
  BLANK_INTENT,
  challengeAction,
  intentParams,
  methodToConfirm,
  newIntent,
  refuseWithoutConfirm,
} from './intents.js';
import { attach } from './payment-methods.js';
import { issuerOf } from './test-cards.js';

type SetupIntent = Objects['setup_intent'];

export const setupIntentEndpoints = [
  endpoint(
    'POST',
    '/v1/setup_intents',
    {
      ...intentParams,
      confirm: boolean.optional(),
      return_url: returnUrl.optional(),
      usage: z.enum(['off_session', 'on_session']).default('off_session'),
    },
    (context, params) => {
      const { return_url } = params;
      if (!params.confirm) refuseWithoutConfirm({ return_url });
      const intent = context.objects.save<SetupIntent>({
        ...newIntent(context, 'seti', params),
        ...BLANK_INTENT,
        object: 'setup_intent',
        flow_directions: null,
        last_setup_error: null,
        latest_attempt: null,
        mandate: null,
        single_use_mandate: null,
        usage: params.usage,
      });
      return params.confirm ? confirm(context, intent, { return_url }) : intent;
    },
  ),

  endpoint('GET', '/v1/setup_intents/:id', {}, ({ objects }, _, id) => objects.get('setup_intent', id)),

  endpoint(
    'POST',
    '/v1/setup_intents/:id/confirm',
    { payment_method: text.optional(), return_url: returnUrl.optional() },
    (context, params, id) => confirm(context, context.objects.get('setup_intent', id), params),
  ),
];

/** The cardholder's answer to the challenge of an intent that requires action. */
export function authenticateSetup(context: Context, intent: SetupIntent, passed: boolean): SetupIntent {
  if (passed) return succeed(context, intent, methodToConfirm(context, intent, undefined));
  return context.objects.save({
    ...intent,
    status: 'requires_payment_method',
    next_action: null,
    payment_method: null,
    last_setup_error: {
      type: 'invalid_request_error',
      code: 'setup_intent_authentication_failure',
      message: 'The cardholder did not pass authentication. Try again, or use another payment method.',
      payment_method: context.objects.get('payment_method', intent.payment_method ?? ''),
    },
  });
}

function confirm(
  context: Context,
  intent: SetupIntent,
  params: { payment_method?: string; return_url?: string },
): SetupIntent {
  const method = methodToConfirm(context, intent, params.payment_method);
  const attempt = { ...intent, payment_method: method.id, last_setup_error: null };
  if (issuerOf(method) !== 'challenges') return succeed(context, attempt, method);
  return context.objects.save({
    ...attempt,
    status: 'requires_action',
    next_action: challengeAction(context, intent, params.return_url),
  });
}

function succeed(context: Context, intent: SetupIntent, method: Objects['payment_method']): SetupIntent {
  if (intent.customer) attach(context, method, intent.customer);
  const succeeded = context.objects.save<SetupIntent>({ ...intent, status: 'succeeded', next_action: null });
  context.emit('setup_intent.succeeded', succeeded);
  return succeeded;
}
