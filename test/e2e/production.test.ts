import { expect, onTestFinished, test } from 'vitest';
import { Client } from '../support/client.js';
import { tollwire } from '../support/command.js';
import { sharedStack } from '../support/stack.js';
import { ECHO, Tenant } from '../support/tenants.js';

const stack = sharedStack();

test('an app with no settings names all that it lacks, and has no default secret', async () => {
  const api = tollwire(['run', 'api']);

  expect(await api.exited).toBe(78);
  for (const name of [
    'DATABASE_URL',
    'REDIS_URL',
    'ENCRYPTION_KEY',
    'STRIPE_SECRET_KEY',
    'STRIPE_WEBHOOK_SECRET',
  ]) {
    expect(api.output()).toContain(`${name} is not set`);
  }
});

test('production will not send live payments to a stand-in', async () => {
  const api = tollwire(['run', 'api'], { ...stack.envOf('api'), TOLLWIRE_MODE: 'production' });

  expect(await api.exited).toBe(78);
  expect(api.output()).toContain('STRIPE_API_URL must not be set in production');
  expect(api.output()).toContain('STRIPE_SECRET_KEY is a test-mode key');
});

test("production sends no live call to the simulator's trunk, and takes no loopback URL", async () => {
  // No request below touches Stripe.
  const api = await stack.spawnApp('api', {
    TOLLWIRE_MODE: 'production',
    STRIPE_API_URL: undefined,
    STRIPE_ALLOW_TEST_MODE: 'true',
  });
  onTestFinished(() => api.stop());
  const tenant = await Tenant.ready(stack);
  const client = new Client(api.url, tenant.key);
  const subscription = { target_url: 'https://127.0.0.1:9/', event_types: ['*'] };

  expect(await client.refusal('POST', '/v1/calls', { from: tenant.number, to: ECHO })).toBe(
    '422 destination_not_rated',
  );
  expect(await client.refusal('POST', '/v1/webhook-subscriptions', subscription)).toBe(
    '400 validation_failed',
  );
});
