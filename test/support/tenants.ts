import { Redis } from 'ioredis';
import pg from 'pg';
import Stripe from 'stripe';
import { onTestFinished } from 'vitest';
import { addMonths, monthOf, startOf } from '#platform';
import { Client, succeeded } from './client.js';
import type { Stack } from './stack.js';
import { until } from './wait.js';

export const ECHO = '+15005550101';
export const BUSY = '+15005550102';
export const NEVER_ANSWERS = '+15005550103';
export const FAILS = '+15005550105';

export function operator(stack: Stack): Client {
  return new Client(stack.local.api_url, stack.local.admin_key);
}

export function stripeOf(stack: Stack): Stripe {
  const { hostname, port } = new URL(stack.local.stripe.url);
  return new Stripe(stack.local.stripe.secret_key, {
    host: hostname,
    port,
    protocol: 'http',
    telemetry: false,
  });
}

/** A tenant, driven through the public API. Its own methods use the live key. */
export class Tenant extends Client {
  readonly sandbox: Client;
  /** The number that `buyNumber` bought last. */
  number = '';

  private constructor(
    private readonly stack: Stack,
    readonly id: string,
    keys: { api_key: string; test_api_key: string },
  ) {
    super(stack.local.api_url, keys.api_key);
    this.sandbox = new Client(this.url, keys.test_api_key);
  }

  /** With no credit, and rate limits that a polling test will not reach. */
  static async create(stack: Stack): Promise<Tenant> {
    const created = await operator(stack).post('/admin/v1/tenants', { name: 'Test tenant' });
    const tenant = new Tenant(stack, created.id, created);
    await tenant.configure({
      rate_limits: { default: 1_000_000, dial: 1_000_000, campaign_dispatch: 1_000_000 },
    });
    return tenant;
  }

  /** With an active number and exactly this balance. */
  static async ready(stack: Stack, balanceMicros = 10_000_000): Promise<Tenant> {
    const tenant = await Tenant.create(stack);
    await tenant.credit(1_000_000 + firstMonthMicros(150) + balanceMicros);
    await tenant.buyNumber();
    return tenant;
  }

  configure(changes: object): Promise<any> {
    return operator(this.stack).patch(`/admin/v1/tenants/${this.id}`, changes);
  }

  credit(amountMicros: number): Promise<any> {
    return operator(this.stack).post(`/admin/v1/tenants/${this.id}/credits`, {
      amount_micros: amountMicros,
      reason: 'Test',
    });
  }

  async balance(): Promise<any> {
    return (await this.get('/v1/account')).balance;
  }

  async buyNumber(client: Client = this): Promise<any> {
    // With the live key, since a sandbox is also offered numbers that live tenants have reserved or released.
    const { data } = await this.get('/v1/numbers/available?number_type=local&limit=1');
    const [{ id, e164 }] = await client.post('/v1/numbers/order', { phone_numbers: [data[0].phone_number] });
    this.number = e164;
    return until(async () => {
      const number = await client.get(`/v1/numbers/${id}`);
      return number.status === 'active' && number;
    });
  }

  /** Does what Stripe Elements would in a browser. Resolves to the payment method's id. */
  async saveCard(testCard = 'pm_card_visa', client: Client = this): Promise<string> {
    const { setup_intent_id: id } = await client.post('/v1/billing/setup-intent');
    const stripe = stripeOf(this.stack);
    const { next_action: action } = await stripe.setupIntents.confirm(id, { payment_method: testCard });
    if (action)
      await answerChallenge(this.stack, (await stripe.setupIntents.retrieve(id)).client_secret!, 'complete');
    return (await stripe.setupIntents.retrieve(id)).payment_method as string;
  }

  dial(to: string, options: object = {}, client: Client = this): Promise<any> {
    return client.post('/v1/calls', { from: this.number, to, ...options });
  }

  untilCall(id: string, holds: (call: any) => boolean, client: Client = this): Promise<any> {
    return until(
      async () => {
        const call = await client.get(`/v1/calls/${id}`);
        return holds(call) && call;
      },
      { timeoutMs: 45_000 },
    );
  }

  answered(id: string, client?: Client): Promise<any> {
    return this.untilCall(id, (call) => call.status === 'in_progress', client);
  }

  rated(id: string, client?: Client): Promise<any> {
    return this.untilCall(id, (call) => call.rating_status === 'rated', client);
  }

  ringingInbound(client: Client = this): Promise<any> {
    return until(async () => (await client.get('/v1/calls?direction=inbound&status=ringing')).data[0]);
  }

  /** The types of a call's events, oldest first. */
  async history(callId: string): Promise<string[]> {
    return (await this.all(`/v1/calls/${callId}/events`)).map((event) => event.type).reverse();
  }

  /** What a call's events of one type say under this key, oldest first. */
  async details(callId: string, type: string, key: string): Promise<any[]> {
    const events = (await this.all(`/v1/calls/${callId}/events`)).reverse();
    return events.filter((event) => event.type === type).map(({ data }) => data[key]);
  }

  /** Makes it as if the tenant had had one more number since last month, and resolves to the invoice that follows. */
  async passTheFirst(): Promise<any> {
    const { database_url: databaseUrl, redis_url: redisUrl } = this.stack.local;
    const database = await new pg.Client(databaseUrl).connect();
    await database.query(
      `WITH number AS (
         INSERT INTO phone_numbers (id, tenant_id, livemode, order_id, carrier_id, e164, country_code, number_type, capabilities,
                                    status, activation_fee_cents, monthly_fee_cents, ordered_at, activated_at)
         SELECT 'num_' || md5(id), tenant_id, livemode, order_id, carrier_id, '+1646' || (2000000 + (SELECT count(*) FROM phone_numbers)), country_code, number_type,
                capabilities, status, 0, monthly_fee_cents, $2, $2
         FROM phone_numbers WHERE tenant_id = $1 LIMIT 1)
       UPDATE tenants SET created_at = $2 WHERE id = $1`,
      [this.id, startOf(addMonths(monthOf(new Date()), -1))],
    );
    await database.end();
    const redis = new Redis(redisUrl);
    await redis.publish('tollwire:0:chore:run-month', '');
    redis.disconnect();
    return until(async () => (await this.all('/v1/billing/invoices'))[0]);
  }

  async endAllCalls(): Promise<void> {
    for (const { id } of await this.all('/v1/calls/active')) await this.send('POST', `/v1/calls/${id}/end`);
    await until(async () => (await this.balance()).held_micros === 0);
  }
}

/** The card holder's side of 3-D Secure. */
export async function answerChallenge(
  stack: Stack,
  clientSecret: string,
  outcome: 'complete' | 'fail',
): Promise<void> {
  const response = await fetch(`${stack.local.stripe.url}/3ds/${clientSecret}`, {
    method: 'POST',
    body: new URLSearchParams({ outcome }),
  });
  if (!response.ok) throw new Error(`The challenge answered ${response.status}`);
}

/** A trunk to a loopback port for one prefix, deleted when the test ends. */
export async function addTrunk(
  stack: Stack,
  prefix: string,
  dollarsPerMinute: string,
  settings: object,
  // Tests that run concurrently must give their own.
  onFinished = onTestFinished,
): Promise<any> {
  const admin = operator(stack);
  const deck = succeeded(
    'The import',
    await admin.upload('/admin/v1/rate-decks', { file: `${prefix},${dollarsPerMinute}\n` }),
  );
  const trunk = await admin.post('/admin/v1/trunks', {
    name: 'Test trunk',
    host: '127.0.0.1',
    prefixes: [prefix],
    rate_deck_id: deck.id,
    ...settings,
  });
  onFinished(async () => {
    await admin.send('DELETE', `/admin/v1/trunks/${trunk.id}`);
  });
  return trunk;
}

/** The price of a call by the second, worked out apart from the product's own code. */
export function expectedCost(
  call: any,
  ratePerMinuteMicros: number,
  markupBps = 4000,
): { billed_seconds: number; cost_micros: number } {
  const seconds = Math.ceil((Date.parse(call.ended_at) - Date.parse(call.answered_at)) / 1000);
  return {
    billed_seconds: seconds,
    cost_micros: Math.ceil((seconds * ratePerMinuteMicros * (10_000 + markupBps)) / 600_000),
  };
}

/** A monthly fee for the rest of this month, today included. */
export function firstMonthMicros(monthlyCents: number): number {
  const now = new Date();
  const days = new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() + 1, 0)).getUTCDate();
  return Math.ceil((monthlyCents * 10_000 * (days - now.getUTCDate() + 1)) / days);
}
