import { afterEach, describe, expect, test } from 'vitest';
import { Recharger, Reconciler, Refunds } from '#payments';
import { Database, DAY_MS, HOUR_MS, newId } from '#platform';
import { Tenants } from '#tenancy';
import { useStripe } from '../support/stripe.js';
import { recharging } from './recharging.js';
import { moveDispute } from './steps.js';

// What only the stand-in lets a test do: break the network, and play the card holder in 3-D Secure.
const rig = useStripe();
const { relay } = rig;
const { get, clock } = rig.domain;
afterEach(async () => expect(await rig.discrepancies()).toEqual([]));

const CHARGE = /POST \/v1\/payment_intents$/;
const REFUND = /POST \/v1\/refunds/;
const UNKNOWN = { code: 'service_unavailable' };

describe('a top-up', () => {
  test.each(['loseRequest', 'loseReply'] as const)(
    'that is repeated after %s charges once',
    async (fault) => {
      const [tenant, operationId] = [await rig.payer(), newId('op')];
      relay[fault](CHARGE);
      await expect(rig.topUp(tenant, 5000, { operationId })).rejects.toMatchObject(UNKNOWN);
      relay.forgetIdempotencyKeys();
      await rig.topUp(tenant, 5000, { operationId });

      expect(await rig.intentsOf(tenant)).toHaveLength(1);
      expect(await rig.entries(tenant)).toEqual(['top_up 5000']);
    },
  );

  test('that is not repeated is credited if Stripe charged it, and else fails after a day', async () => {
    const tenant = await rig.payer();
    relay.loseReply(CHARGE);
    await expect(rig.topUp(tenant, 700)).rejects.toMatchObject(UNKNOWN);
    relay.loseRequest(CHARGE);
    await expect(rig.topUp(tenant, 900)).rejects.toMatchObject(UNKNOWN);

    await rig.reconcile();
    expect(await rig.paymentsOf(tenant)).toMatchObject([{ status: 'pending' }, { status: 'succeeded' }]);
    await rig.reconcile(26 * HOUR_MS);
    expect(await rig.paymentsOf(tenant)).toMatchObject([{ status: 'failed' }, { status: 'succeeded' }]);
    expect(await rig.balanceCents(tenant)).toBe(700);
  });

  test('whose 3-D Secure failed is credited, with no webhook, if the browser then pays it with another card', async () => {
    const tenant = await rig.payer('pm_card_authenticationRequired');
    const { id, intentId, clientSecret } = await rig.topUp(tenant, 700);
    await rig.answerChallenge(clientSecret, 'fail');
    await rig.reconcile();
    expect(await rig.payment(id)).toMatchObject({ status: 'failed' });

    await rig.sdk.paymentIntents.confirm(intentId, { payment_method: 'pm_card_visa' });
    await rig.reconcile();
    expect(await rig.payment(id)).toMatchObject({ status: 'succeeded', failureMessage: null });
    expect(await rig.balanceCents(tenant)).toBe(700);
  });

  test('whose 3-D Secure is never answered is cancelled after a day', async () => {
    const tenant = await rig.payer('pm_card_authenticationRequired');
    const { id } = await rig.topUp(tenant, 700);
    await rig.reconcile(20 * HOUR_MS);
    expect(await rig.payment(id)).toMatchObject({ status: 'requires_action' });
    await rig.reconcile(6 * HOUR_MS);
    expect(await rig.payment(id)).toMatchObject({ status: 'failed', reconcileAt: null });
    expect(await rig.intentsOf(tenant)).toMatchObject([{ status: 'canceled' }]);
  });
});

describe('a refund', () => {
  async function interrupted(fault: 'loseRequest' | 'loseReply') {
    const tenant = await rig.payer();
    const payment = await rig.topUp(tenant, 5000);
    relay[fault](REFUND);
    await expect(rig.refund(payment.id, 3000)).rejects.toMatchObject(UNKNOWN);
    const statuses = async () =>
      (await get(Refunds).list(payment.id, { limit: 9 })).data.map(({ status }) => status);
    return { tenant, ...payment, statuses };
  }

  test.each(['loseRequest', 'loseReply'] as const)(
    'keeps its amount after %s, and is completed once',
    async (fault) => {
      const { tenant, id, intentId, statuses } = await interrupted(fault);
      await expect(rig.refund(id, 3000)).rejects.toThrow('at most 2000');
      await rig.reconcile();
      await rig.reconcile();

      expect(await statuses()).toEqual(['succeeded']);
      expect((await rig.sdk.refunds.list({ payment_intent: intentId })).data).toHaveLength(1);
      expect(await rig.entries(tenant)).toEqual(['top_up 5000', 'refund -3000']);
    },
  );

  test('that has not reached Stripe in a day fails, and frees its amount', async () => {
    const { id, statuses } = await interrupted('loseRequest');
    await rig.reconcile(26 * HOUR_MS);
    expect(await statuses()).toEqual(['failed']);
    expect(await rig.refund(id)).toMatchObject({ amountCents: 5000 });
  });

  test('whose failure is heard of before the reply that it succeeded stays failed', async () => {
    const tenant = await rig.payer('pm_card_refundFail');
    const { id } = await rig.topUp(tenant, 5000);
    relay.delayReply(REFUND, () => get(Reconciler).sync(id));
    expect(await rig.refund(id)).toMatchObject({ status: 'failed' });
    expect(await rig.entries(tenant)).toEqual(['top_up 5000']);
  });
});

describe('reconciliation', () => {
  test('does not let a slow answer from Stripe undo a newer one', async () => {
    const tenant = await rig.payer('pm_card_createDispute');
    const { id, intentId } = await rig.topUp(tenant, 5000);
    relay.delayReply(/GET \/v1\/disputes/, async () => {
      await moveDispute(rig.sdk, intentId, 'win');
      await get(Reconciler).sync(id);
    });
    await get(Reconciler).sync(id);
    expect(await rig.payment(id)).toMatchObject({ disputeStatus: 'won', amountDisputedCents: 0 });
  });

  test('reads again the events that it failed to read, and asks nothing about those it has taken', async () => {
    const tenant = await rig.payer();
    await rig.sdk.refunds.create({ payment_intent: (await rig.topUp(tenant, 5000)).intentId, amount: 100 });
    relay.loseRequest(/GET \/v1\/events/);
    await expect(rig.reconcile()).rejects.toThrow('could not be read');
    await rig.reconcile();
    expect(await rig.balanceCents(tenant)).toBe(4900);

    relay.requests.length = 0;
    await rig.reconcile();
    await rig.reconcile(0);
    expect(relay.requests).toEqual(['GET /v1/events']);
  });

  test('asks about every payment after a gap so long that events have expired', async () => {
    const tenant = await rig.payer();
    await rig.sdk.refunds.create({ payment_intent: (await rig.topUp(tenant, 5000)).intentId, amount: 100 });
    // From here on the list shows nothing, as it would if its events had expired.
    const db = get(Database);
    await db.sql`UPDATE stripe_event_cursors SET read_until = read_until + 86400`;
    await rig.reconcile();
    expect(await rig.balanceCents(tenant)).toBe(5000);

    await rig.reconcile(31 * DAY_MS);
    await db.sql`UPDATE stripe_event_cursors SET read_until = NULL`;
    expect(await rig.balanceCents(tenant)).toBe(4900);
  });
});

describe('a recharge', () => {
  async function interrupted(fault: 'loseRequest' | 'loseReply') {
    const tenant = await recharging(rig);
    relay[fault](CHARGE);
    await expect(tenant.after(1500)).rejects.toMatchObject(UNKNOWN);
    return tenant;
  }

  test.each(['loseRequest', 'loseReply'] as const)(
    'stays the only one after %s, and is completed once',
    async (fault) => {
      const tenant = await interrupted(fault);
      await tenant.spend(100);
      await tenant.disable();
      await tenant.enable();
      await get(Recharger).queueDue();
      await rig.reconcile();

      expect(await rig.intentsOf(tenant)).toHaveLength(1);
      expect(await rig.balanceCents(tenant)).toBe(5400);
      expect(await tenant.settings()).toMatchObject({ enabled: true });
    },
  );

  test('is found, not sent again, when Stripe has forgotten its key', async () => {
    const tenant = await interrupted('loseReply');
    relay.forgetIdempotencyKeys();
    await rig.reconcile(2 * DAY_MS);
    expect(await rig.intentsOf(tenant)).toHaveLength(1);
    expect(await rig.balanceCents(tenant)).toBe(5500);
  });

  test('that cannot reach Stripe for a day has failed', async () => {
    const tenant = await interrupted('loseRequest');
    clock.advance(26 * HOUR_MS);
    await rig.runJobs();
    expect(await rig.intentsOf(tenant)).toEqual([]);
    expect(await tenant.settings()).toMatchObject({ enabled: false, disabledReason: 'payment_failed' });
  });

  type Tenant = Awaited<ReturnType<typeof recharging>>;
  test.each([
    ['turned off', (tenant: Tenant) => tenant.disable()],
    ['topped up', (tenant: Tenant) => rig.topUp(tenant, 2000)],
    ['been suspended', (tenant: Tenant) => get(Tenants).update(tenant.tenantId, { status: 'suspended' })],
  ])('that is still unsent is called off if the tenant has %s', async (_, change) => {
    const tenant = await interrupted('loseRequest');
    await change(tenant);
    await rig.reconcile();

    expect((await rig.paymentsOf(tenant)).at(-1)).toMatchObject({
      status: 'failed',
      stripePaymentIntentId: null,
    });
    expect(await tenant.settings()).toMatchObject({ openPaymentId: null, disabledReason: null });
    expect(await tenant.mail()).toEqual([]);
  });

  test('made on turning it on is carried on later if its outcome is unknown', async () => {
    const tenant = await recharging(rig);
    relay.loseRequest(CHARGE);
    expect(await tenant.enable({ thresholdCents: 3000 })).toMatchObject({ enabled: true });
    await rig.reconcile();
    expect(await rig.balanceCents(tenant)).toBe(7000);
  });

  test('on a card that wants 3-D Secure fails, since nobody is there to answer', async () => {
    const tenant = await recharging(rig, 'pm_card_authenticationRequired');
    expect(await tenant.after(1500)).toBe(500);
    expect(await tenant.settings()).toMatchObject({
      enabled: false,
      disabledMessage: expect.stringContaining('authentication'),
    });
  });
});
