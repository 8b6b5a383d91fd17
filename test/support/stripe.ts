import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Stripe from 'stripe';
import { afterAll } from 'vitest';
import { Accounts, centsRoundedDown, Ledger, LedgerAudit } from '#ledger';
import { type QueuedMail, SEND_MAIL } from '#mail';
import {
  Cards,
  Payments,
  PaymentsAudit,
  PaymentsModule,
  Reconciler,
  Refunds,
  StripeEvents,
  StripeSettings,
  SYNC_PAYMENT,
  TopUps,
} from '#payments';
import { Database, MINUTE_MS, newId, Outbox } from '#platform';
import type { TenantRef } from '#tenancy';
import { StripeStandIn } from '../../apps/simulator/src/stripe/stripe-stand-in.js';
import { type Domain, useDomain } from './domain.js';
import { StripeRelay } from './stripe-relay.js';

const STAND_IN = 'the stand-in';
const TEST_MODE = "Stripe's test mode";
type Target = typeof STAND_IN | typeof TEST_MODE;

/** The key with which to test against Stripe itself, if one is set. Any but a test-mode key is refused. */
export function testModeKey(env: NodeJS.ProcessEnv): string | undefined {
  const key = env.STRIPE_TEST_SECRET_KEY?.trim();
  if (key && !/^[sr]k_test_\w+$/.test(key))
    throw new Error(
      'STRIPE_TEST_SECRET_KEY must be a test-mode key, which starts with sk_test_ or rk_test_.',
    );
  return key || undefined;
}

/** For `describe.each`: the stand-in, and Stripe too when there is a key for it. */
export const TARGETS: Target[] = testModeKey(process.env) ? [STAND_IN, TEST_MODE] : [STAND_IN];

/** Stripe takes minutes to fail a test refund. The stand-in has every answer at once. */
export const AT_STRIPES_PACE = { timeout: 300_000 };

type Extras = NonNullable<Parameters<typeof useDomain>[0]>;

/**
 * `useDomain` with the payment services and a Stripe behind them. Nothing happens by itself: no
 * webhook arrives and no job runs until the test calls `deliver`, `runJobs` or `reconcile`.
 */
export function useStripe({ target = STAND_IN, ...extras }: Extras & { target?: Target } = {}): StripeRig {
  const rig: StripeRig = new StripeRig(
    useDomain({
      modules: [PaymentsModule, ...(extras.modules ?? [])],
      settings: [StripeSettings, ...(extras.settings ?? [])],
      env: async () => ({ ...(await rig.connect(target)), ...(await extras.env?.()) }),
    }),
  );
  afterAll(() => rig.disconnect());
  return rig;
}

class StripeRig {
  /** What the card holder's browser and the operator's dashboard would do is done through this. */
  sdk!: Stripe;
  /** Only the stand-in is reached through it. */
  readonly relay = new StripeRelay();
  private readonly webhookSecret = `whsec_${randomBytes(16).toString('hex')}`;
  private standInUrl = '';
  private stop = (): Promise<void> => Promise.resolve();

  constructor(readonly domain: Domain) {}

  async connect(target: Target): Promise<Record<string, string>> {
    const settings = { STRIPE_WEBHOOK_SECRET: this.webhookSecret };
    if (target === TEST_MODE) {
      const key = testModeKey(process.env)!;
      this.sdk = new Stripe(key, { telemetry: false });
      return { ...settings, STRIPE_SECRET_KEY: key };
    }

    const [host, secretKey] = ['127.0.0.1', 'sk_test_stand_in'];
    const sink = createServer((_, response) => response.end());
    await once(sink.listen(0, host), 'listening');
    const webhook = {
      url: `http://${host}:${(sink.address() as AddressInfo).port}`,
      secret: this.webhookSecret,
    };
    const dataDir = mkdtempSync(join(tmpdir(), 'stripe-stand-in-'));
    const faults: Error[] = [];
    const onError = (error: Error) => void faults.push(error);
    const { port, stop } = await StripeStandIn.start({ host, port: 0, secretKey, dataDir, webhook, onError });
    this.stop = async () => {
      this.relay.stop();
      await stop();
      sink.close();
      rmSync(dataDir, { recursive: true });
      if (faults.length > 0) throw new AggregateError(faults, 'The Stripe stand-in failed');
    };
    this.standInUrl = `http://${host}:${port}`;
    this.sdk = new Stripe(secretKey, { host, port, protocol: 'http', telemetry: false });
    return { ...settings, STRIPE_SECRET_KEY: secretKey, STRIPE_API_URL: await this.relay.start(port) };
  }

  disconnect(): Promise<void> {
    return this.stop();
  }

  /** Resolves to the payment method's id. */
  async saveCard(tenant: TenantRef, testCard = 'pm_card_visa'): Promise<string> {
    const { setup_intent_id: id } = await this.domain.get(Cards).startSaving(tenant, newId('op'));
    const intent = await this.sdk.setupIntents.confirm(id, { payment_method: testCard });
    if (intent.status === 'requires_action') await this.answerChallenge(intent.client_secret!, 'complete');
    return intent.payment_method as string;
  }

  /** The card holder's side of 3-D Secure, which only the stand-in lets a program play. */
  async answerChallenge(clientSecret: string, outcome: 'complete' | 'fail'): Promise<void> {
    const body = new URLSearchParams({ outcome });
    const { ok, status } = await fetch(`${this.standInUrl}/3ds/${clientSecret}`, { method: 'POST', body });
    if (!ok) throw new Error(`The challenge answered ${status}`);
  }

  /** A new tenant with one saved card. */
  async payer(testCard?: string, balanceMicros = 0n): Promise<TenantRef> {
    const tenant = await this.domain.tenant(balanceMicros);
    await this.saveCard(tenant, testCard);
    return tenant;
  }

  async topUp(
    tenant: TenantRef,
    amountCents: number,
    { cardId, operationId = newId('op') }: { cardId?: string; operationId?: string } = {},
  ) {
    const topUp = await this.domain.get(TopUps).charge(tenant, { amountCents, cardId }, operationId);
    const { id, stripePaymentIntentId } = await this.payment(topUp.payment_id);
    return { id, intentId: stripePaymentIntentId!, clientSecret: topUp.client_secret! };
  }

  refund(paymentId: string, amountCents?: number, operationId = newId('op')) {
    return this.domain.get(Refunds).refund(paymentId, { amountCents }, operationId);
  }

  payment(id: string) {
    return this.domain.get(Payments).getForOperator(id);
  }

  /** Newest first. */
  async paymentsOf(tenant: TenantRef) {
    return (await this.domain.get(Payments).list(tenant, undefined, { limit: 200 })).data;
  }

  /** The intents that Stripe has for a tenant, newest first. */
  async intentsOf(tenant: TenantRef): Promise<Stripe.PaymentIntent[]> {
    const [payment] = await this.paymentsOf(tenant);
    return payment ? (await this.sdk.paymentIntents.list({ customer: payment.stripeCustomerId })).data : [];
  }

  /** Stripe's recent events about these intents, oldest first. */
  async eventsAbout(...intentIds: string[]): Promise<Stripe.Event[]> {
    const events = await this.sdk.events.list({ limit: 100 }).autoPagingToArray({ limit: 300 });
    const isAbout = (object: any) => intentIds.includes(object.payment_intent ?? object.id);
    return events.filter((event) => isAbout(event.data.object)).reverse();
  }

  /** Posts the events as signed webhooks, and runs the jobs that they cause. */
  async deliver(...events: object[]): Promise<void> {
    for (const event of events) {
      const payload = JSON.stringify(event, null, 2);
      const signature = this.sdk.webhooks.generateTestHeaderString({ payload, secret: this.webhookSecret });
      await this.domain.get(StripeEvents).takeWebhook(Buffer.from(payload), signature);
    }
    await this.runJobs();
  }

  /** Runs the waiting sync jobs, all at once. One that fails stays in the outbox, and its error is thrown. */
  async runJobs(): Promise<void> {
    const { get } = this.domain;
    const jobs = await get(Database).sql<{ id: string; payload: { paymentId: string } }>`
      SELECT id, payload FROM outbox WHERE queue = ${SYNC_PAYMENT.queue}`;
    const runs = jobs.map(({ id, payload }) =>
      get(Reconciler)
        .sync(payload.paymentId)
        .then(() => get(Outbox).complete(id)),
    );
    await Promise.allSettled(runs);
    await Promise.all(runs);
  }

  /** Moves the clock on, and does what `billing` does when no webhook comes. */
  async reconcile(afterMs = 6 * MINUTE_MS): Promise<void> {
    const { get, clock } = this.domain;
    clock.advance(afterMs);
    await get(StripeEvents).readMissed();
    while (await get(Reconciler).queueOverdue());
    await this.runJobs();
  }

  async balanceCents(tenant: TenantRef): Promise<number> {
    return centsRoundedDown((await this.domain.get(Accounts).get(tenant)).balanceMicros);
  }

  /** As `kind cents`, oldest first. */
  async entries(tenant: TenantRef): Promise<string[]> {
    const { data } = await this.domain.get(Ledger).list(tenant, {}, { limit: 200 });
    return data.map(({ kind, amountMicros }) => `${kind} ${centsRoundedDown(amountMicros)}`).reverse();
  }

  /** The types of a tenant's `payment.*` events without that prefix, oldest first. */
  async announced({ tenantId }: TenantRef): Promise<string[]> {
    const events = await this.domain.get(Database).sql<{ type: string }>`
      SELECT type FROM events WHERE tenant_id = ${tenantId} AND type LIKE 'payment.%' ORDER BY id`;
    return events.map(({ type }) => type.replace('payment.', ''));
  }

  async mailTo(address: string): Promise<QueuedMail[]> {
    const jobs = await this.domain.get(Database).sql<{ payload: QueuedMail }>`
      SELECT payload FROM outbox WHERE queue = ${SEND_MAIL.queue} AND payload ->> 'to' = ${address}`;
    return jobs.map(({ payload }) => payload);
  }

  async discrepancies() {
    const { get } = this.domain;
    return [...(await get(LedgerAudit).run()), ...(await get(PaymentsAudit).run())];
  }
}
