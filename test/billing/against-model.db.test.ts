import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type CallRecord, CallsAudit, Heartbeat } from '#calls';
import { Invoices, InvoicesAudit, InvoicesModule, MonthlyRun } from '#invoices';
import { Accounts, Ledger } from '#ledger';
import { Inventory, NumberOrders, NumberPrices, NumbersAudit } from '#numbers';
import { PlanSubscriptions } from '#plans';
import { addMonths, monthOf, newId, Refusal, startOf } from '#platform';
import { Tenants } from '#tenancy';
import { ALASKA, type Caller, GERMANY, planOf, UK, US, useCalling } from '../support/calling.js';
import { useStripe } from '../support/stripe.js';
import { Model, type ModelCall } from './model.js';

const SEED = Number(process.env.BILLING_SEED ?? 1);
const STEPS = 4000;

const stripe = useStripe({ modules: [InvoicesModule] });
const { domain } = stripe;
const { get, clock } = domain;
const calling = useCalling(domain);

const RATES = [
  { to: US, perMinute: 60_000n, fee: 0n, first: 1, next: 1, inPlanCountry: true },
  { to: ALASKA, perMinute: 94_500n, fee: 7000n, first: 60, next: 60, inPlanCountry: true },
  { to: UK, perMinute: 120_000n, fee: 0n, first: 1, next: 1, inPlanCountry: false },
  { to: GERMANY, perMinute: 257_301n, fee: 1001n, first: 30, next: 6, inPlanCountry: false },
];
const PLANS = [
  planOf({ slug: 'free', markup_percent_bps: 3500 }),
  planOf({ slug: 'small', monthly_fee_cents: 101, included_minutes: 3, markup_percent_bps: 3333 }),
  planOf({ slug: 'large', monthly_fee_cents: 307, included_minutes: 12, markup_percent_bps: 1250 }),
];

/** One tenant in the product, beside its model. */
interface Pair {
  tenant: Caller;
  model: Model;
  live: { record: CallRecord; call: ModelCall }[];
  payments: { id: string; refundableCents: number }[];
  /** Things that have been done, and must change nothing when they are done again. */
  repeats: (() => Promise<unknown>)[];
}

const pairs: Pair[] = [];
const seen: Record<string, number> = {};
let numbersStocked = 0;

const pick = <T>(items: readonly T[], n: number): T | undefined => items[n % items.length];
const nowMs = () => clock.now().getTime();

/** The product must refuse exactly when the model does. */
async function agree<T>(name: string, modelAllows: boolean, attempt: Promise<T>): Promise<T | undefined> {
  const result = await attempt.catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
  });
  expect([name, result !== undefined]).toEqual([name, modelAllows]);
  const outcome = `${name} ${modelAllows ? 'done' : 'refused'}`;
  seen[outcome] = (seen[outcome] ?? 0) + 1;
  return result ?? undefined;
}

const OPERATIONS: Record<string, { weight: number; run: (pair: Pair, n: number) => Promise<unknown> }> = {
  topUp: {
    weight: 14,
    async run({ tenant, model, payments, repeats }, n) {
      const [cents, operationId] = [100 + (n % 400), newId('op')];
      const charge = () => stripe.topUp(tenant, cents, { operationId });
      const { id, intentId } = await charge();
      model.balance += BigInt(cents) * 10_000n;
      payments.push({ id, refundableCents: cents });
      repeats.push(charge, async () =>
        stripe.deliver({
          id: newId('evt'),
          created: 0,
          type: 'payment_intent.succeeded',
          data: { object: await stripe.sdk.paymentIntents.retrieve(intentId) },
        }),
      );
    },
  },
  refund: {
    weight: 6,
    async run({ model, payments, repeats }, n) {
      const payment = pick(payments, n);
      if (!payment) return;
      const [cents, operationId] = [1 + (n % 311), newId('op')];
      const refund = () => stripe.refund(payment.id, cents, operationId);
      if (!(await agree('refund', cents <= payment.refundableCents, refund()))) return;
      payment.refundableCents -= cents;
      model.balance -= BigInt(cents) * 10_000n;
      repeats.push(refund);
    },
  },
  // Keeps the balance near the edge, where the interesting cases are.
  adjust: {
    weight: 8,
    async run({ tenant, model }, n) {
      const micros = BigInt(n % 400_000) - model.available;
      if (micros !== 0n) await get(Ledger).adjust(tenant, micros, 'Test');
      model.balance += micros;
    },
  },
  dial: {
    weight: 40,
    async run({ tenant, model, live }, n) {
      const [rate, timeLimitSecs] = [pick(RATES, n)!, 20 + (n % 401)];
      const call = model.admit(rate, timeLimitSecs, nowMs());
      const record = await agree(
        'dial',
        call !== undefined,
        calling.admit(tenant, { to: rate.to, timeLimitSecs }),
      );
      if (!record || !call) return;
      live.push({ record, call });
      if (n % 7 === 0) return;
      await calling.answer(record);
      call.answeredMs = nowMs();
    },
  },
  beat: {
    weight: 30,
    async run({ model, live }, n) {
      const chosen = pick(live, n);
      if (!chosen) return;
      model.beat(chosen.call, nowMs());
      expect(await get(Heartbeat).review([chosen.record.legs[0].id])).toMatchObject([
        { paidSeconds: chosen.call.paid },
      ]);
    },
  },
  hangUp: {
    weight: 36,
    async run({ model, live, repeats }, n) {
      const [chosen] = live.splice(n % live.length, 1);
      if (!chosen) return;
      model.end(chosen.call, nowMs());
      await calling.hangUp(chosen.record);
      repeats.push(() => calling.hangUp(chosen.record));
    },
  },
  settle: {
    weight: 16,
    async run() {
      for (const { model } of pairs) model.settle();
      await calling.settle();
    },
  },
  subscribe: {
    weight: 6,
    run: ({ tenant, model }, n) =>
      agree(
        'subscribe',
        model.subscribe(pick(PLANS, n)!, nowMs()),
        get(PlanSubscriptions).subscribe(tenant, pick(PLANS, n)!),
      ),
  },
  cancel: {
    weight: 2,
    run: ({ tenant, model }) => agree('cancel', model.cancel(), get(PlanSubscriptions).cancel(tenant)),
  },
  buyNumber: {
    weight: 2,
    async run({ tenant, model, repeats }) {
      const e164 = `+1800555${1000 + numbersStocked++}`;
      await get(Inventory).stock([e164], {
        numberType: 'toll_free',
        region: null,
        locality: null,
        capabilities: ['voice'],
      });
      const numbers = await agree(
        'order',
        model.buyNumber(37, 11, nowMs()),
        get(NumberOrders).place(tenant, { e164s: [e164] }),
      );
      if (!numbers) return;
      const activate = () => get(NumberOrders).activate(numbers[0]!.orderId);
      await activate();
      repeats.push(activate);
    },
  },
  monthEnd: {
    weight: 1,
    async run({ repeats }, n) {
      // Sometimes two go by unnoticed, and the run is up to 27 days late.
      const months = n % 5 === 0 ? 2 : 1;
      clock.set(startOf(addMonths(monthOf(clock.now()), months)).toISOString());
      clock.advance(1 + ((n * 7919) % (27 * 86_400_000)));
      for (let i = 0; i < months; i++) for (const { model } of pairs) model.startMonth();
      await get(MonthlyRun).catchUp();
      repeats.push(() => get(MonthlyRun).catchUp());
    },
  },
  repeat: { weight: 14, run: async ({ repeats }, n) => pick(repeats, n)?.() },
};

test(
  `${STEPS} mixed operations agree with an independent model to the micro-dollar (seed ${SEED})`,
  { timeout: 600_000 },
  async () => {
    const fees = { activationFeeCents: 37, monthlyFeeCents: 11, inboundRatePerMinuteMicros: 0n };
    await get(NumberPrices).set({ countryCode: 'US', numberType: 'toll_free', ...fees });
    for (const model of [new Model(false, 0n), new Model(true, 0n), new Model(true, 500_000n)]) {
      const tenant = await calling.caller(0n);
      await stripe.saveCard(tenant);
      await get(Tenants).update(tenant.tenantId, { onExhausted: model.hangsUp ? 'hangup' : 'finish' });
      await get(Accounts).setTerms(tenant, { creditLimitMicros: model.creditLimit });
      pairs.push({ tenant, model, live: [], payments: [], repeats: [] });
    }
    const names = Object.entries(OPERATIONS).flatMap(([name, { weight }]) =>
      Array<string>(weight).fill(name),
    );
    const step = fc.record({
      name: fc.nat(names.length - 1),
      who: fc.nat(2),
      n: fc.nat(),
      waitMs: fc.integer({ min: 1, max: 9000 }),
    });

    for (const [index, { name, who, n, waitMs }] of fc
      .sample(fc.noBias(step), { seed: SEED, numRuns: STEPS })
      .entries()) {
      const pair = pairs[who]!;
      clock.advance(waitMs);
      await OPERATIONS[names[name]!]!.run(pair, n);

      const { balanceMicros, heldMicros } = await calling.account(pair.tenant);
      expect([balanceMicros, heldMicros], `after step ${index}, ${names[name]}`).toEqual([
        pair.model.balance,
        pair.model.held,
      ]);
    }

    for (const { tenant, model } of pairs) {
      const { data } = await get(Invoices).list(tenant, undefined, { limit: 200 });
      expect(data.map(({ invoice }) => invoice.totalMicros).reverse()).toEqual(model.invoiceTotals);
      expect(data.length).toBeGreaterThan(10);
    }
    for (const audit of [CallsAudit, NumbersAudit, InvoicesAudit])
      expect(await get<any>(audit).run()).toEqual([]);
    expect(await stripe.discrepancies()).toEqual([]);
    // The run means little unless it met both sides of each decision.
    for (const name of ['dial', 'refund', 'subscribe', 'order'])
      expect(Object.keys(seen)).toEqual(expect.arrayContaining([`${name} done`, `${name} refused`]));
  },
);
