import { afterEach, describe, expect, test } from 'vitest';
import { CarrierAccounts, INVENTORY } from '#carriers';
import { PhoneNumbers } from '#numbers';
import { Database, DAY_MS, MINUTE_MS, SECOND_MS } from '#platform';
import {
  CarrierVisits,
  Comments,
  CsrCoverage,
  CsrRequests,
  Desk,
  PortabilityChecks,
  type PortingOrder,
  PortingOrders,
  Timeline,
} from '#porting';
import { connectToDomain } from '../support/carriers/connect.js';
import { TelnyxPortingServer } from '../support/carriers/telnyx-porting.js';
import { TwilioPortingServer } from '../support/carriers/twilio-porting.js';
import { END_USER, FIRST_MONTH, newDigits, PDF, usePorting } from './world.js';

const world = usePorting();
const { get, clock, tenant: newTenant, port, move, wait, upload, fees, eventsOf } = world;
const POLL = 5 * MINUTE_MS;

// A test's server is gone when it ends, so nothing more may be sent to its address.
afterEach(() => get(Database).sql`DELETE FROM porting_errands`);

async function connect<Server extends TelnyxPortingServer | TwilioPortingServer>(server: Server) {
  await get(CarrierAccounts).update(INVENTORY, { priority: 1000 });
  return { vendor: server, carrier: await connectToDomain(world, await server.start()) };
}

async function completePort(e164s = [newDigits()], endUser: object = {}) {
  const tenant = await newTenant();
  const documentIds = [await upload(tenant, 'loa'), await upload(tenant, 'invoice')];
  return {
    order: await port({ e164s, documentIds, endUser: { ...END_USER, ...endUser } }, tenant),
    e164: e164s[0]!,
  };
}

async function visit(afterMs = 0) {
  clock.advance(afterMs);
  while (await get(CarrierVisits).runDue());
}

async function after(order: PortingOrder, ms = 0) {
  await visit(ms);
  return wait(order, 0);
}

const VENDORS = [
  {
    name: 'Telnyx',
    Server: TelnyxPortingServer,
    create: /POST \/v2\/porting_orders$/,
    its: { refused: 'exception', dated: 'foc-date-confirmed', ported: 'ported', cancelled: 'cancelled' },
  },
  {
    name: 'Twilio',
    Server: TwilioPortingServer,
    create: /POST \/v1\/Porting\/PortIn$/,
    its: { refused: 'Port Rejected', dated: 'Port Pending', ported: 'Completed', cancelled: 'Canceled' },
  },
] as const;

describe.each(VENDORS)('$name', ({ Server, create, its: statuses }) => {
  const its = statuses as Record<keyof typeof statuses, never>;

  test('ports a number through an exception, and its calls are sent to our trunk', async () => {
    const { vendor, carrier } = await connect(new Server());
    const { order, e164 } = await completePort();
    expect(vendor.requests).toEqual([]);
    expect((await after(order)).status).toBe('in_process');

    vendor.move(e164, its.refused, { reason: 'Wrong PIN' });
    expect(await after(order, POLL)).toMatchObject({ status: 'exception', reason: 'Wrong PIN' });
    await get(PortingOrders).edit(order, order.id, { endUser: { pin: '999111' } });
    await get(PortingOrders).submit(order, order.id);
    expect((await after(order)).status).toBe('in_process');
    expect(JSON.stringify(vendor.requests.map(({ body }) => body))).toContain('"999111"');

    const focAt = clock.fromNow(DAY_MS);
    vendor.move(e164, its.dated, { focAt });
    expect(await after(order, POLL)).toMatchObject({ status: 'foc_confirmed', focAt });
    await visit(POLL);
    vendor.move(e164, its.ported);
    expect((await after(order, DAY_MS)).status).toBe('ported');

    expect(await get(PhoneNumbers).findCalled(e164)).toMatchObject({
      tenantId: order.tenantId,
      carrierId: carrier.id,
    });
    const { connection_id: connectionId, trunk_sid: trunkSid } = Object.values(vendor.account)[0];
    expect(vendor.held.get(e164)).toMatchObject(connectionId ? { connectionId } : { trunkSid });
    expect(await eventsOf(order)).toEqual([
      'submitted',
      'in_process',
      'exception',
      'updated',
      'submitted',
      'in_process',
      'foc_confirmed',
      'ported',
    ]);
    vendor.requests.length = 0;
    await visit(DAY_MS);
    expect([vendor.requests, await fees(order)]).toEqual([[], [expect.any(BigInt)]]);
  });

  test('a port that is late is not billed until it happens, and is then noticed within 15 seconds', async () => {
    const { vendor } = await connect(new Server());
    const { order, e164 } = await completePort();
    await visit();
    vendor.move(e164, its.dated, { focAt: clock.fromNow(2 * POLL) });
    await visit(POLL);

    expect([(await after(order, 3 * POLL)).status, await fees(order)]).toEqual(['foc_confirmed', []]);

    vendor.move(e164, its.ported);
    expect([(await after(order, 15 * SECOND_MS)).status, await fees(order)]).toEqual([
      'ported',
      [FIRST_MONTH],
    ]);
  });

  test('a number that ports early takes calls at once, while the rest of its order fails', async () => {
    const { vendor } = await connect(new Server());
    const [early, failing] = [newDigits(), newDigits('773')];
    const { order } = await completePort([early, failing]);
    await visit();

    vendor.move(early, its.ported, { focAt: clock.fromNow(DAY_MS) });
    vendor.move(failing, its.refused, { reason: 'Disconnected' });
    expect(await after(order, POLL)).toMatchObject({
      status: 'exception',
      numbers: [{ status: 'ported' }, { status: 'pending' }],
    });
    expect(await get(PhoneNumbers).findCalled(early)).toBeDefined();

    vendor.move(failing, its.cancelled);
    expect(await after(order, POLL)).toMatchObject({
      status: 'ported',
      numbers: [{ status: 'ported' }, { status: 'cancelled' }],
    });
    expect(await fees(order)).toEqual([FIRST_MONTH]);
    expect((await port({ e164s: [failing] })).status).toBe('submitted');
  });

  test('an order whose reply was lost is found again, and not sent twice', async () => {
    const { vendor } = await connect(new Server());
    vendor.fail(create, 'lose-reply');
    const { order } = await completePort();

    expect(await get(Desk).show(await after(order))).toMatchObject({
      status: 'submitted',
      carrier_error: expect.any(String),
    });

    expect(await get(Desk).show(await after(order, MINUTE_MS))).toMatchObject({
      status: 'in_process',
      carrier_error: null,
    });
    expect(vendor.received(create)).toHaveLength(1);
  });

  test('an order that never arrived is sent again, but only after it has had time to show up', async () => {
    const { vendor } = await connect(new Server());
    vendor.fail(create, 'lose-request');
    const { order } = await completePort();
    await visit();

    await visit(9 * MINUTE_MS);
    expect(vendor.received(create)).toHaveLength(1);

    expect([(await after(order, 2 * MINUTE_MS)).status, vendor.ports.length]).toEqual(['in_process', 1]);
  });

  test('two processes send an order once', async () => {
    const { vendor } = await connect(new Server());
    await completePort();

    await Promise.all([visit(), visit(), visit()]);

    expect(vendor.received(create)).toHaveLength(1);
  });

  test("trouble with the operator's account is shown to the desk, not blamed on the tenant", async () => {
    const { vendor } = await connect(new Server());
    vendor.fail(/./, 401);
    const { order } = await completePort();

    expect(await get(Desk).show(await after(order))).toMatchObject({
      status: 'submitted',
      reason: null,
      carrier_error: expect.stringContaining('401'),
    });
    expect((await after(order, MINUTE_MS)).status).toBe('in_process');
  });

  test('an order with only its numbers becomes an exception that lists what is missing, and cancels cleanly', async () => {
    const { vendor } = await connect(new Server());
    const order = await port();

    const { status, reason } = await after(order);
    expect([status, reason]).toEqual([
      'exception',
      expect.stringMatching(/end_user\.name, .*a document of type invoice/),
    ]);
    expect((await after(order, POLL)).reason).toBe(reason);

    await get(PortingOrders).cancel(order, order.id);
    expect([(await after(order)).status, vendor.received(create)]).toEqual(['cancelled', []]);
  });

  test("a refusal becomes an exception in the carrier's words, and the corrected order goes through", async () => {
    const { vendor } = await connect(new Server());
    const { order } = await completePort(undefined, { postal_code: '00000' });

    expect((await after(order)).reason).toBe(
      'The carrier did not accept the order: The postal code is invalid',
    );

    await expect(get(PortingOrders).edit(order, order.id, { e164s: [newDigits()] })).rejects.toThrow(
      'cannot change',
    );
    await get(PortingOrders).edit(order, order.id, { endUser: { postal_code: '78701' } });
    await get(PortingOrders).submit(order, order.id);
    expect([(await after(order)).status, vendor.ports.length]).toEqual(['in_process', 1]);
  });

  test('a cancellation waits for the carrier, and one that is too late says so', async () => {
    const { vendor } = await connect(new Server());
    const { order, e164 } = await completePort();
    await visit();
    vendor.move(e164, its.dated, { focAt: clock.fromNow(DAY_MS) });

    vendor.tooLateToCancel = true;
    await get(PortingOrders).cancel(order, order.id);
    expect(await after(order)).toMatchObject({
      status: 'foc_confirmed',
      reason: expect.stringMatching(/would not cancel.*hours away/),
    });

    vendor.tooLateToCancel = false;
    await get(PortingOrders).cancel(order, order.id);
    await visit();
    expect((await after(order, 3 * POLL)).status).toBe('cancel_pending');
    vendor.move(e164, its.cancelled);
    expect([(await after(order, POLL)).status, await fees(order)]).toEqual(['cancelled', []]);
  });

  test('a cancellation also stops an order whose reply was lost', async () => {
    const { vendor } = await connect(new Server());
    vendor.fail(create, 'lose-reply');
    const { order } = await completePort();
    await visit();

    await get(PortingOrders).cancel(order, order.id);
    await visit();

    expect(vendor.received(/^DELETE /)).toHaveLength(1);
  });

  test('a number that ports while its cancellation keeps failing still takes calls', async () => {
    const { vendor } = await connect(new Server());
    const { order, e164 } = await completePort();
    await visit();
    vendor.fail(/^DELETE |cancel$/, 503, 10);
    await get(PortingOrders).cancel(order, order.id);
    expect((await after(order)).status).toBe('cancel_pending');

    vendor.move(e164, its.ported);

    expect((await after(order, POLL)).status).toBe('ported');
  });

  test('the desk moves its order only by taking it over', async () => {
    const { vendor } = await connect(new Server());
    const { order } = await completePort();
    await visit();
    const step = { status: 'foc_confirmed', focAt: clock.fromNow(POLL) } as const;

    await expect(move(order, step.status, step)).rejects.toThrow('take_over');
    await get(Desk).transition(order.id, step, true);

    vendor.requests.length = 0;
    expect([(await after(order, POLL)).status, vendor.requests]).toEqual(['ported', []]);
  });

  test('a portability check asks the carrier, but a sandbox key never reaches it', async () => {
    const { vendor } = await connect(new Server());
    const [tenant, e164s] = [await newTenant(), [newDigits(), newDigits()]];
    const sandbox = { ...tenant, livemode: false };
    vendor.unportable.add(e164s[1]!);

    await get(PortabilityChecks).run(sandbox, e164s);
    await get(CsrCoverage).of(sandbox, e164s);
    const request = { e164: newDigits(), documentId: await upload(sandbox) };
    expect((await get(CsrRequests).create(sandbox, request)).status).toBe('completed');
    await after(await port({ e164s }, sandbox), POLL);
    expect(vendor.requests).toEqual([]);

    expect(await get(PortabilityChecks).run(tenant, e164s)).toMatchObject([
      { portable: true, confirmed_by_carrier: true, monthly_price_cents_customer: 155 },
      { portable: false, reason: expect.stringContaining('refused by the carrier') },
    ]);
  });
});

describe('Telnyx alone', () => {
  test('gets each document once, and every number of a large order that it splits', async () => {
    const { vendor } = await connect(new TelnyxPortingServer());
    vendor.pageSize = 1;
    vendor.fail(/confirm$/, 503);
    const e164s = [...Array.from({ length: 60 }, () => newDigits()), newDigits('773')];
    const { order } = await completePort(e164s);
    await get(PortingOrders).attach(order, order.id, await upload(order, 'csr'));
    await visit();

    expect((await after(order, MINUTE_MS)).status).toBe('in_process');
    expect([...vendor.documents.values()]).toEqual(
      ['loa.pdf', 'invoice.pdf', 'csr.pdf'].map((filename) => ({ filename, content: PDF })),
    );
    expect(vendor.ports).toMatchObject([
      { additional: [{ document_type: 'csr' }] },
      { additional: [{ document_type: 'csr' }] },
    ]);

    for (const e164 of [e164s[0]!, e164s[60]!]) vendor.move(e164, 'ported');
    expect([(await after(order, POLL)).status, (await fees(order)).length]).toEqual(['ported', 61]);
  });

  test('exchanges comments once each, and is never sent an internal note', async () => {
    const { vendor } = await connect(new TelnyxPortingServer());
    const { order, e164 } = await completePort();
    await visit();
    vendor.fail(/POST .*comments$/, 'lose-reply');

    await get(Comments).fromTenant(order, order.id, 'Any news?');
    await get(Comments).fromDesk(order.id, 'Slow payer', true);
    vendor.say(e164, 'We have asked again.');
    for (const ms of [0, POLL, POLL]) await visit(ms);

    expect(vendor.portOf(e164).comments.map(({ body }) => body)).toEqual([
      'We have asked again.',
      expect.stringMatching(/^Our customer writes: Any news\? /),
    ]);
    expect((await get(Timeline).commentsOn(order)).map(({ actor, text }) => [actor, text])).toEqual([
      ['tenant', 'Any news?'],
      ['carrier', 'We have asked again.'],
    ]);
  });

  test('fetches a customer service record, and leaves to the desk one that it cannot', async () => {
    const { vendor } = await connect(new TelnyxPortingServer());
    const [tenant, covered, uncovered] = [await newTenant(), newDigits(), newDigits()];
    vendor.withoutCsr.add(uncovered);
    expect(await get(CsrCoverage).of(tenant, [covered, uncovered])).toMatchObject([
      { has_csr_coverage: true, additional_data_required: ['postal_code', 'pin'] },
      { has_csr_coverage: false, reason: expect.stringContaining('by hand') },
    ]);

    const documentId = await upload(tenant, 'loa');
    await get(CsrRequests).create(tenant, { e164: covered, documentId });
    await get(CsrRequests).create(tenant, { e164: covered, documentId, endUser: END_USER });
    await get(CsrRequests).create(tenant, { e164: uncovered, documentId });
    await visit();
    Object.assign(vendor.records[0]!, {
      status: 'completed',
      result: { carrier_name: 'CarrierX', admin: { name: 'YOURCO LTD' } },
    });
    await visit(MINUTE_MS);

    expect((await get(CsrRequests).list(tenant, undefined, { limit: 10 })).data).toMatchObject([
      { status: 'pending', carrierId: null },
      {
        status: 'completed',
        sealedPin: null,
        record: { carrier_name: 'CarrierX', end_user: { name: 'YOURCO LTD' } },
      },
      { status: 'failed', reason: 'zip_code is required' },
    ]);
    expect(await eventsOf(tenant)).toEqual(['failed', 'completed']);
  });
});

describe('Twilio alone', () => {
  test('says that its own letter waits to be signed, and a callback brings the next look forward', async () => {
    const { vendor, carrier } = await connect(new TwilioPortingServer());
    const { order, e164 } = await completePort();
    expect((await after(order)).reason).toContain('waits for it to be signed');

    vendor.move(e164, 'Port Submitted');
    const payload = { port_in_request_sid: vendor.portOf(e164).port_in_request_sid, status: 'completed' };
    await get(CarrierVisits).onCallback(carrier, { type: null, payload });

    expect(await after(order)).toMatchObject({ status: 'in_process', reason: null });
  });

  test('sends again only the numbers that were rejected', async () => {
    const { vendor } = await connect(new TwilioPortingServer());
    const [accepted, rejected] = [newDigits(), newDigits()];
    const { order } = await completePort([accepted, rejected]);
    await visit();
    vendor.move(rejected, 'Port Rejected', { reason: 'Wrong PIN' });
    expect((await after(order, POLL)).reason).toBe(`${rejected}: Wrong PIN`);

    await get(PortingOrders).submit(order, order.id);

    expect(await after(order)).toMatchObject({
      status: 'in_process',
      numbers: [{ status: 'pending' }, { status: 'pending' }],
    });
    expect(vendor.ports[1]!.phone_numbers).toMatchObject([{ phone_number: rejected }]);
  });

  test('leaves toll-free numbers to the desk, and they are refused if there is none', async () => {
    await connect(new TwilioPortingServer());
    const tenant = await newTenant();
    expect(await port({ e164s: [newDigits('888')] })).toMatchObject({
      carrierId: INVENTORY,
      atVendor: false,
    });
    expect((await get(CsrCoverage).of(tenant, [newDigits()]))[0]!.reason).toContain(
      'No carrier here can fetch',
    );

    await get(CarrierAccounts).update(INVENTORY, { enabled: false });
    const refusal: any = await port({ e164s: [newDigits(), '+18882000000'] }).catch(
      (error: unknown) => error,
    );
    await get(CarrierAccounts).update(INVENTORY, { enabled: true });

    expect(refusal).toMatchObject({
      code: 'carrier_unsupported',
      message: expect.stringContaining('can port +18882000000.'),
    });
  });
});
