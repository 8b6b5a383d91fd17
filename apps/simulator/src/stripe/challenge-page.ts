import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Account } from './api/account.js';
import type { Context } from './api/endpoint.js';
import { invalidRequest } from './api/errors.js';
import { parseForm, validate } from './api/params.js';
import { authenticatePayment } from './resources/payment-attempts.js';
import { authenticateSetup } from './resources/setup-intents.js';
import type { Objects } from './state/object-store.js';

interface Route {
  Params: { secret: string };
  Body: string | undefined;
}

type Intent = Objects['payment_intent' | 'setup_intent'];

const answer = z.strictObject({ outcome: z.enum(['complete', 'fail']) });

const PAGE = `<!doctype html>
<html lang="en">
<title>3D Secure test</title>
<h1>3D Secure test</h1>
<p>This page stands in for the cardholder's bank. No real card is involved.</p>
<form method="post">
  <button name="outcome" value="complete">Complete</button>
  <button name="outcome" value="fail">Fail</button>
</form>
</html>`;

/**
 * The bank's side of 3D Secure, at the URL in an intent's `next_action`. A browser gets two buttons; a
 * program posts `outcome=complete` or `outcome=fail`. The client secret in the URL is the only credential.
 */
export function addChallengePage(server: FastifyInstance, account: Account): void {
  const withIntent = <T>(request: FastifyRequest<Route>, work: (context: Context, intent: Intent) => T): T =>
    account.transact(`http://${request.host}`, { id: null, idempotency_key: null }, (context) =>
      work(context, challengedIntent(context, request.params.secret)),
    );

  server.get<Route>('/3ds/:secret', (request, reply) =>
    reply.type('text/html; charset=utf-8').send(withIntent(request, () => PAGE)),
  );

  server.post<Route>('/3ds/:secret', (request, reply) => {
    const passed = validate(answer, parseForm(request.body ?? '')).outcome === 'complete';
    const { intent, returnUrl } = withIntent(request, (context, challenged) => ({
      returnUrl: challenged.next_action?.redirect_to_url?.return_url,
      intent:
        challenged.object === 'payment_intent'
          ? authenticatePayment(context, challenged, passed)
          : authenticateSetup(context, challenged, passed),
    }));
    if (!returnUrl) return reply.send({ id: intent.id, status: intent.status });
    const url = new URL(returnUrl);
    url.searchParams.set(intent.object, intent.id);
    url.searchParams.set(`${intent.object}_client_secret`, request.params.secret);
    url.searchParams.set('redirect_status', passed ? 'succeeded' : 'failed');
    return reply.redirect(url.href, 303);
  });
}

function challengedIntent({ objects }: Context, secret: string): Intent {
  const found = objects.find(secret.replace(/_secret_.*/s, ''));
  if (
    found &&
    'client_secret' in found &&
    found.client_secret === secret &&
    found.status === 'requires_action'
  ) {
    return found;
  }
  throw invalidRequest('No challenge is waiting here. It may have been answered already.', {}, 404);
}
