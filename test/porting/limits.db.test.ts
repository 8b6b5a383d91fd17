import { expect, onTestFinished, test, vi } from 'vitest';
import { Carriers, INVENTORY, Stock } from '#carriers';
import { Claims, Offers, PhoneNumbers } from '#numbers';
import { Database, DAY_MS, MINUTE_MS } from '#platform';
import { CsrRequests, Documents, OrderBook, type PortingOrder } from '#porting';
import { tally } from '../support/domain.js';
import { newDigits, usePorting } from './world.js';

const { get, clock, tenant: newTenant, giveNumber, port, move, wait, upload } = usePorting();
const digits = (length: number) => Array.from({ length }, () => newDigits());
const confirm = (order: PortingOrder, focAt = clock.now()) => move(order, 'foc_confirmed', { focAt });

test('handing over 500 numbers takes no more statements than handing over one', async () => {
  const sql = vi.spyOn(get(Database), 'sql');
  onTestFinished(() => sql.mockRestore());
  async function statementsFor(count: number) {
    const order = await confirm(await port({ e164s: digits(count) }));
    sql.mockClear();
    await move(order, 'ported');
    const statements = sql.mock.calls.length;
    expect(await get(PhoneNumbers).feesFor(order, '2027-04')).toHaveLength(count);
    return statements;
  }

  const forOne = await statementsFor(1);

  expect(forOne).toBeGreaterThan(0);
  expect(await statementsFor(500)).toBeLessThanOrEqual(forOne);
});

test('a tenant can have 1,000 numbers in open ports in each mode, even by asking at once', async () => {
  const tenant = await newTenant();
  const first = await port({ e164s: digits(500) }, tenant);

  const attempts = [1, 2].map(() => port({ e164s: digits(500) }, tenant));

  expect(await tally(attempts)).toEqual({ ok: 1, validation_failed: 1 });
  await expect(port({}, tenant)).rejects.toThrow('more than 1000 numbers in open ports');
  expect((await port({}, { ...tenant, livemode: false })).status).toBe('submitted');
  await move(first, 'cancelled');
  expect((await port({}, tenant)).status).toBe('submitted');
});

test('a live order takes its step before sandbox orders that have been due for longer', async () => {
  await port({}, { ...(await newTenant()), livemode: false });
  const live = await confirm(await port(), clock.fromNow(MINUTE_MS));
  const steps = vi.spyOn(get(OrderBook), 'saveStep');
  onTestFinished(() => steps.mockRestore());

  await wait(live, MINUTE_MS);

  expect(steps.mock.calls.slice(0, 2).map(([order]) => order.livemode)).toEqual([true, false]);
});

test("a sandbox's lock on digits holds up neither a live port nor another sandbox", async () => {
  const [tenant, other, e164s] = [await newTenant(), await newTenant(), digits(1)];
  const [locked, done] = [Promise.withResolvers<undefined>(), Promise.withResolvers<undefined>()];
  const holding = get(Database).transaction(async () => {
    await get(Claims).lock({ ...tenant, livemode: false }, e164s);
    locked.resolve(undefined);
    await done.promise;
  });
  onTestFinished(() => {
    done.resolve(undefined);
    return holding;
  });
  await locked.promise;

  expect(await tally([port({ e164s }, tenant), port({ e164s }, { ...other, livemode: false })])).toEqual({
    ok: 2,
  });
});

test('a number that the desk ports is stocked as sold, and is on offer once it is given back', async () => {
  const [e164, inSandbox] = [newDigits(), newDigits()];
  const order = await move(await confirm(await port({ e164s: [e164] })), 'ported');
  const sandbox = { tenantId: order.tenantId, livemode: false };
  await get(PhoneNumbers).adoptAll(sandbox, { portingOrderId: order.id, carrierId: INVENTORY }, [
    { e164: inSandbox },
  ]);
  const stocked = async (wanted: string) => (await get(Stock).list({ e164: wanted }, { limit: 1 })).data;
  const numberId = order.numbers[0]!.numberId!;
  expect([await stocked(e164), await stocked(inSandbox)]).toMatchObject([[{ soldAs: numberId }], []]);

  await (await get(Carriers).get(INVENTORY)).numbers.release(await get(PhoneNumbers).get(order, numberId));

  expect(await get(Offers).secure(sandbox, [e164], 'Nothing')).toMatchObject([
    { e164, carrierId: INVENTORY },
  ]);
});

test('a date can be confirmed for yesterday, but no earlier', async () => {
  const order = await port();
  const yesterday = new Date(clock.fromNow(-DAY_MS).setUTCHours(0, 0, 0, 0));

  await expect(confirm(order, new Date(yesterday.getTime() - 1))).rejects.toThrow('before yesterday');
  expect((await wait(await confirm(order, yesterday), 0)).status).toBe('ported');
});

test('a record is refused for a number that the tenant could not port', async () => {
  const [tenant, other, inPort] = [await newTenant(), await newTenant(), newDigits()];
  await port({ e164s: [inPort] }, other);
  const documentId = await upload(tenant);

  const attempts = [await giveNumber(other), inPort, '+19002000000'].map((e164) =>
    get(CsrRequests).create(tenant, { e164, documentId }),
  );

  expect(await tally(attempts)).toEqual({ number_unavailable: 3 });
});

test("a record needs the tenant's own document, which is then kept, or its submitted and open order", async () => {
  const [tenant, e164] = [await newTenant(), newDigits()];
  const ask = (documentId?: string) => get(CsrRequests).create(tenant, { e164, documentId });

  await port({ e164s: [e164], isDraft: true }, tenant);
  await expect(ask()).rejects.toThrow('document_id is required');
  await expect(ask(await upload(await newTenant()))).rejects.toThrow('document_id has doc_');

  const order = await port({ e164s: [e164] }, tenant);
  expect((await ask()).status).toBe('pending');
  await move(order, 'cancelled');
  await expect(ask()).rejects.toThrow('document_id is required');

  const documentId = await upload(tenant);
  const { id } = await ask(documentId);
  await expect(get(Documents).delete(tenant, documentId)).rejects.toThrow(`CSR request ${id}`);
});
