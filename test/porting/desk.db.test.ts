import { extractText } from 'unpdf';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Events } from '#events';
import { Inventory, NumberOrders, PhoneNumbers } from '#numbers';
import { Database, DAY_MS, MINUTE_MS, SECOND_MS } from '#platform';
import {
  Comments,
  Desk,
  OrderBook,
  PortabilityChecks,
  PortingOrders,
  presentPortingOrder,
  renderLetter,
  Timekeeper,
  Timeline,
} from '#porting';
import { tally } from '../support/domain.js';
import { END_USER, FIRST_MONTH, newDigits, usePorting } from './world.js';

const { get, clock, tenant: newTenant, giveNumber, port, move, wait, fees, eventsOf } = usePorting();
const PAGE = { limit: 200 };

describe('at the confirmed date', () => {
  test("and not before, the numbers become the tenant's and are charged once, whatever the balance", async () => {
    const e164s = [newDigits(), newDigits('888')];
    const order = await move(await port({ e164s }), 'foc_confirmed', { focAt: clock.fromNow(MINUTE_MS) });

    expect((await wait(order, MINUTE_MS - 1)).status).toBe('foc_confirmed');
    expect(await get(PhoneNumbers).findCalled(e164s[0]!)).toBeUndefined();
    clock.advance(1);
    await Promise.all([1, 2, 3].map(() => get(Timekeeper).advanceDue()));

    const { numbers } = await wait(order, DAY_MS);
    expect(numbers).toMatchObject([
      { status: 'ported', numberType: 'local' },
      { status: 'ported', numberType: 'toll_free' },
    ]);
    expect(await get(PhoneNumbers).findCalled(e164s[0]!)).toMatchObject({
      id: numbers[0]!.numberId,
      tenantId: order.tenantId,
    });
    expect(await fees(order)).toEqual([FIRST_MONTH, FIRST_MONTH]);
    expect(await get(PhoneNumbers).feesFor(order, '2027-04')).toHaveLength(2);
    expect(await eventsOf(order)).toEqual(['submitted', 'foc_confirmed', 'ported']);
  });

  test('a failure half way leaves nothing behind, holds up no other order, and is made good', async () => {
    const confirmed = async (ms: number) => move(await port(), 'foc_confirmed', { focAt: clock.fromNow(ms) });
    const [first, second] = [await confirmed(1), await confirmed(2)];
    const emit = vi.spyOn(get(Events), 'emit').mockRejectedValueOnce(new Error('The connection was lost'));
    onTestFinished(() => emit.mockRestore());

    expect((await wait(second, 2)).status).toBe('ported');
    expect([(await wait(first, 0)).status, await fees(first)]).toEqual(['foc_confirmed', []]);

    expect([(await wait(first, MINUTE_MS)).status, await fees(first)]).toEqual(['ported', [FIRST_MONTH]]);
  });

  test('a date that was moved, or lost to an exception or a cancellation, ports nothing', async () => {
    const confirmed = async () => move(await port(), 'foc_confirmed', { focAt: clock.fromNow(MINUTE_MS) });
    const moved = await move(await confirmed(), 'foc_confirmed', { focAt: clock.fromNow(DAY_MS) });
    const lost = await move(await confirmed(), 'exception');
    const stopped = await confirmed().then((order) => get(PortingOrders).cancel(order, order.id));

    expect((await wait(moved, MINUTE_MS)).status).toBe('foc_confirmed');
    expect(await wait(lost, 0)).toMatchObject({ status: 'exception', focAt: null });
    expect((await wait(stopped, 0)).status).toBe('cancel_pending');

    await move(stopped, 'ported', { reason: 'It was too late to stop.' });
    expect(await fees(stopped)).toEqual([FIRST_MONTH]);
  });
});

describe('who may have a number', () => {
  test('of twenty tenants that submit it at once, one does, until that order is cancelled', async () => {
    const e164s = [newDigits()];
    const tenants = await Promise.all(Array.from({ length: 20 }, () => newTenant()));

    expect(await tally(tenants.map((tenant) => port({ e164s }, tenant)))).toEqual({
      ok: 1,
      number_unavailable: 19,
    });

    const [winner] = (await get(OrderBook).list('desk', { e164: e164s[0] }, PAGE)).data;
    await get(PortingOrders).cancel(winner!, winner!.id);
    await expect(port({ e164s })).rejects.toThrow('is in a porting order');
    await move(winner!, 'cancelled');
    expect((await port({ e164s })).status).toBe('submitted');
  });

  test('the refusal names every number in the way, and no tenant, and takes none of the others', async () => {
    const other = await newTenant();
    const [owned, inPort, stocked, free] = [await giveNumber(other), newDigits(), newDigits(), newDigits()];
    await port({ e164s: [inPort] }, other);
    await get(Inventory).stock([stocked], {
      numberType: 'local',
      region: null,
      locality: null,
      capabilities: ['voice'],
    });
    const e164s = [owned, inPort, stocked, '+442079460123', '+19002000000', free];

    const refusal: any = await port({ e164s }).catch((error: unknown) => error);

    expect(refusal.code).toBe('number_unavailable');
    expect(refusal.details.map(({ message }: any) => message)).toEqual([
      `${owned} is taken`,
      `${inPort} is in a porting order`,
      `${stocked} is on this platform already`,
      '+442079460123 is a local number in GB, for which the operator has set no price',
      '+19002000000 is a special-rate number, which cannot be ported',
    ]);
    expect(
      (await get(PortabilityChecks).run(await newTenant(), e164s)).map(({ portable }) => portable),
    ).toEqual([false, false, false, false, false, true]);
    await expect(port({ e164s: [free, '+11115550100'] })).rejects.toMatchObject({
      code: 'validation_failed',
      message: expect.stringContaining('+11115550100'),
    });
  });

  test('a number in a port cannot be sold, even if it is stocked afterwards', async () => {
    const e164s = [newDigits()];
    await port({ e164s });
    await get(Inventory)
      .stock(e164s, { numberType: 'local', region: null, locality: null, capabilities: ['voice'] })
      .catch(() => undefined);

    await expect(get(NumberOrders).place(await newTenant(10_000_000n), { e164s })).rejects.toMatchObject({
      code: 'number_unavailable',
    });
  });

  test('a draft holds nothing, and is cancelled after 30 days untouched', async () => {
    const e164s = [newDigits()];
    const draft = await port({ e164s, isDraft: true });
    await port({ e164s });

    await expect(get(PortingOrders).submit(draft, draft.id)).rejects.toThrow('is in a porting order');
    clock.advance(29 * DAY_MS);
    await get(PortingOrders).edit(draft, draft.id, { losingCarrier: 'CarrierX' });
    expect((await wait(draft, 29 * DAY_MS)).status).toBe('draft');
    expect((await wait(draft, DAY_MS)).status).toBe('cancelled');
    await expect(port({ e164s })).rejects.toThrow('is in a porting order');
  });

  test('an exception that nobody answers goes to the desk to be cancelled', async () => {
    const order = await move(await port(), 'exception');

    expect(await wait(order, 30 * DAY_MS)).toMatchObject({
      status: 'cancel_pending',
      reason: expect.stringContaining('30 days'),
    });
  });

  test('correcting the numbers of an order in exception frees those dropped and holds those added', async () => {
    const [kept, dropped, added] = [newDigits(), newDigits(), newDigits()];
    const order = await move(await port({ e164s: [kept, dropped] }), 'exception');

    await get(PortingOrders).edit(order, order.id, { e164s: [kept, added] });

    expect(await tally([kept, added].map((e164) => port({ e164s: [e164] })))).toEqual({
      number_unavailable: 2,
    });
    expect((await port({ e164s: [dropped] })).status).toBe('submitted');
  });
});

test('an illegal step is refused, says what is possible, and leaves no trace', async () => {
  const order = await port();

  await expect(move(order, 'ported')).rejects.toThrow(
    'is submitted, and cannot become ported. You can move it to in_process',
  );
  await expect(move(order, 'foc_confirmed')).rejects.toThrow('foc_date is required');
  await expect(move(order, 'in_process', { focAt: clock.now() })).rejects.toThrow('foc_date goes only with');
  const { id } = order;
  expect(
    await tally([
      get(PortingOrders).submit(order, id),
      get(PortingOrders).edit(order, id, { isPartial: true }),
    ]),
  ).toEqual({ invalid_transition: 2 });
  expect(await tally([move(order, 'cancelled'), move(order, 'cancelled')])).toEqual({
    ok: 1,
    invalid_transition: 1,
  });
  expect(await tally([move(order, 'in_process'), get(PortingOrders).cancel(order, id)])).toEqual({
    invalid_transition: 2,
  });
  expect(await eventsOf(order)).toEqual(['submitted', 'cancelled']);
});

test('the PIN is seen by the desk alone, is encrypted, survives an edit, and is erased at the end', async () => {
  const draft = await port({ endUser: END_USER, isDraft: true });
  const order = await get(PortingOrders).edit(draft, draft.id, {
    endUser: { name: 'Yourco Inc', email: null },
  });

  expect(await get(Desk).show(order)).toMatchObject({
    pin: END_USER.pin,
    end_user: { name: 'Yourco Inc', email: null, locality: 'Austin' },
  });
  const stored = await get(Database)
    .sql`SELECT porting_orders::text AS row FROM porting_orders UNION ALL SELECT data::text FROM events`;
  expect(JSON.stringify([stored, presentPortingOrder(order)])).not.toContain(`"${END_USER.pin}`);
  expect((await get(Desk).show(await move(order, 'cancelled'))).pin).toBeNull();
});

test("an internal note is on the desk's timeline only, and sends no event", async () => {
  const order = await port({ feedback: 'Moving from CarrierX' });
  await get(Comments).fromDesk(order.id, 'Looks like a competitor', true);
  await get(Comments).fromDesk(order.id, 'Please send a bill', false);

  const texts = async (filter: object) =>
    (await get(Timeline).list(order, filter, PAGE)).data.map(({ text }) => text);
  expect(await texts({ internal: false })).toEqual(['Please send a bill', 'Moving from CarrierX', null]);
  expect(await texts({})).toContain('Looks like a competitor');
  expect(await eventsOf(order)).toEqual(['submitted', 'comment_added']);
});

test('a sandbox order goes through an exception to ported by itself, free, unseen and blocking nobody', async () => {
  const live = await newTenant();
  const sandbox = { ...live, livemode: false };
  const e164s = [newDigits()];
  const order = await port({ e164s, endUser: { account_number: '0000' } }, sandbox);
  const step = async () => (await wait(order, 2 * SECOND_MS)).status;

  expect((await port({ e164s })).status).toBe('submitted');
  await expect(move(order, 'in_process')).rejects.toMatchObject({ code: 'not_found' });
  expect([await step(), await step(), await step()]).toEqual(['in_process', 'exception', 'exception']);
  await get(PortingOrders).edit(sandbox, order.id, { endUser: { account_number: '4471' } });
  await get(PortingOrders).submit(sandbox, order.id);
  expect([await step(), await step(), await step()]).toEqual(['in_process', 'foc_confirmed', 'ported']);

  expect(await get(PhoneNumbers).findCalled(e164s[0]!, live.tenantId)).toMatchObject({ livemode: false });
  expect(await get(PhoneNumbers).findCalled(e164s[0]!)).toBeUndefined();
  expect([...(await fees(live)), ...(await fees(sandbox))].filter(Boolean)).toEqual([]);
});

test('the letter has the account in any European script, all of 500 numbers, and no PIN', async () => {
  const e164s = Array.from({ length: 500 }, () => newDigits());
  const order = await port({ e164s, endUser: { ...END_USER, name: 'ООО «Ромашка» Łódź' }, isDraft: true });

  const pdf = await renderLetter(order, { name: 'Example Voice', addressLines: [] });

  const { text } = await extractText(new Uint8Array(pdf), { mergePages: true });
  for (const expected of ['ООО «Ромашка» Łódź', 'I appoint Example Voice', 'Signature'])
    expect(text).toContain(expected);
  expect(text.match(/\+1\d{10}/g)).toEqual(e164s);
  expect(text).not.toContain(` ${END_USER.pin}`);
});
