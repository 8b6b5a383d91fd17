import { expect, test } from 'vitest';
import { planAddresses } from './addresses.js';
import { appEnvironment, type StackPlan } from './environment.js';

const plan = (userEnv = {}, host = '127.0.0.1'): StackPlan => ({
  userEnv,
  dataDir: '/data',
  addresses: planAddresses({ host, port: 4000 }),
  secrets: {
    encryptionKey: 'key',
    databasePassword: 'database',
    redisPassword: 'redis',
    stripeSecretKey: 'sk_test_stand_in',
    stripeWebhookSecret: 'whsec_stand_in',
  },
  databaseUrl: 'postgres://127.0.0.1',
  redisUrl: 'redis://127.0.0.1',
});

test('without a Stripe key, live and sandbox payments both go to the stand-in', () => {
  expect(appEnvironment('billing', plan({ STRIPE_SECRET_KEY: '' }))).toMatchObject({
    STRIPE_SECRET_KEY: 'sk_test_stand_in',
    STRIPE_API_URL: 'http://127.0.0.1:4002',
    STRIPE_SANDBOX_SECRET_KEY: 'sk_test_stand_in',
    STRIPE_SANDBOX_API_URL: 'http://127.0.0.1:4002',
  });
});

test.each([
  ['STRIPE', 'STRIPE_SANDBOX'],
  ['STRIPE_SANDBOX', 'STRIPE'],
])("the user's %s key is mixed with none of the stand-in's settings", (own, other) => {
  const env = appEnvironment('api', plan({ [`${own}_SECRET_KEY`]: 'sk_own' }));
  expect(env[`${own}_SECRET_KEY`]).toBe('sk_own');
  expect(env).not.toHaveProperty(`${own}_API_URL`);
  expect(env).not.toHaveProperty(`${own}_WEBHOOK_SECRET`);
  expect(env[`${other}_API_URL`]).toBe('http://127.0.0.1:4002');
});

test('the simulator stays on loopback and follows the gateway and billing to --host', () => {
  expect(appEnvironment('simulator', plan({ HOST: '0.0.0.0' }, '127.0.0.9'))).toMatchObject({
    HOST: '127.0.0.1',
    OPS_HOST: '127.0.0.1',
    SIMULATOR_GATEWAY_ADDRESS: '127.0.0.9:4060',
    SIMULATOR_STRIPE_WEBHOOK_URL: 'http://127.0.0.9:4001/stripe/webhook',
  });
});
