import { randomInt } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import {
  type Carrier,
  CarrierAccounts,
  CarrierCallbacks,
  Carriers,
  facetOf,
  INVENTORY,
  type NumberQuery,
} from '#carriers';
import { Inventory, NumberPrices } from '#numbers';
import { Cipher, Database, ModeSettings, newId } from '#platform';
import { connectToDomain, VENDORS } from '../support/carriers/connect.js';
import { TelnyxServer } from '../support/carriers/telnyx.js';
import { TwilioServer } from '../support/carriers/twilio.js';
import type { Listing } from '../support/carriers/vendor.js';
import { useDomain } from '../support/domain.js';

const domain = useDomain();
const { get } = domain;
const ORDER = /POST .*(number_orders|IncomingPhoneNumbers)/;
const anyLocal: NumberQuery = { countryCode: 'US', numberType: 'local', limit: 20 };
const purchaseOf = (e164: string) => ({ reference: newId('num'), e164 });

interface Subject {
  carrier: Carrier;
  stock: (e164s: string[], description?: Partial<Listing>) => unknown;
}

async function vendorSubject(vendor: TelnyxServer | TwilioServer): Promise<Subject> {
  return { carrier: await connectToDomain(domain, await vendor.start()), stock: vendor.stock.bind(vendor) };
}

const SUBJECTS: Record<string, () => Promise<Subject>> = {
  async inventory() {
    await get(Database).sql`DELETE FROM number_inventory`;
    return {
      carrier: await get(Carriers).get(INVENTORY),
      async stock(e164s, { countryCode = 'US', numberType = 'local', ...rest } = {}) {
        const free = { activationFeeCents: 0, monthlyFeeCents: 0, inboundRatePerMinuteMicros: 0n };
        await get(NumberPrices).set({ countryCode, numberType, ...free });
        await get(Inventory).stock(e164s, {
          numberType,
          region: 'CO',
          locality: 'Denver',
          capabilities: ['voice', 'sms'],
          ...rest,
        });
      },
    };
  },
  Telnyx: () => vendorSubject(new TelnyxServer()),
  Twilio: () => vendorSubject(new TwilioServer()),
};

const found = async ({ numbers }: Carrier, query: Partial<NumberQuery> = {}) =>
  (await numbers.search({ ...anyLocal, ...query })).map(({ e164 }) => e164).sort();

async function buy(carrier: Carrier, e164: string) {
  const purchase = purchaseOf(e164);
  await found(carrier);
  await carrier.numbers.order(purchase);
  return {
    e164,
    ...((await carrier.numbers.check(purchase)) as { status: string; carrierNumberId: string }),
  };
}

describe.each(Object.keys(SUBJECTS))('%s', (name) => {
  test('finds numbers by each filter, and describes them alike', async () => {
    const { carrier, stock } = await SUBJECTS[name]!();
    await stock(['+13035550100', '+17205550177']);
    await stock(['+12065550100'], {
      region: 'WA',
      locality: 'Seattle',
      capabilities: ['voice', 'sms', 'mms', 'fax'],
    });
    await stock(['+18005550100'], { numberType: 'toll_free' });
    await stock(['+442079460001', '+441134960001'], { countryCode: 'GB' });

    expect(await carrier.numbers.search({ ...anyLocal, locality: 'seattle' })).toMatchObject([
      {
        e164: '+12065550100',
        countryCode: 'US',
        numberType: 'local',
        region: 'WA',
        locality: 'Seattle',
        capabilities: ['voice', 'sms', 'mms', 'fax'],
      },
    ]);
    expect(await found(carrier)).toEqual(['+12065550100', '+13035550100', '+17205550177']);
    expect(await found(carrier, { nationalDestinationCode: '303' })).toEqual(['+13035550100']);
    expect(await found(carrier, { region: 'WA' })).toEqual(['+12065550100']);
    expect(await found(carrier, { contains: '177' })).toEqual(['+17205550177']);
    expect(await found(carrier, { capabilities: ['sms', 'fax'] })).toEqual(['+12065550100']);
    expect(await found(carrier, { numberType: 'toll_free' })).toEqual(['+18005550100']);
    expect(await found(carrier, { countryCode: 'GB', nationalDestinationCode: '20' })).toEqual([
      '+442079460001',
    ]);
    expect(await found(carrier, { limit: 2 })).toHaveLength(2);
  });

  test('finding nothing is no error', async () => {
    const { carrier } = await SUBJECTS[name]!();
    expect([await found(carrier), await found(carrier, { numberType: 'national' })]).toEqual([[], []]);
  });

  test('sells a number once, and knows the order by our reference alone', async () => {
    const { carrier, stock } = await SUBJECTS[name]!();
    await stock(['+13035550100']);
    const [first, second] = [purchaseOf('+13035550100'), purchaseOf('+13035550100')];
    await found(carrier);

    expect(await carrier.numbers.check(first)).toEqual({ status: 'absent' });
    await carrier.numbers.order(first);
    await expect(carrier.numbers.order(second)).rejects.toMatchObject({
      code: 'carrier_error',
      outcome: 'rejected',
    });

    expect(await carrier.numbers.check(first)).toEqual({
      status: 'active',
      carrierNumberId: expect.any(String),
    });
    expect(await carrier.numbers.check(second)).toEqual({ status: 'absent' });
    expect(await found(carrier)).toEqual([]);
  });

  test('releases a number with or without its id, and again without complaint', async () => {
    const { carrier, stock } = await SUBJECTS[name]!();
    await stock(['+13035550100', '+13035550101']);
    const numbers = [
      await buy(carrier, '+13035550100'),
      { ...(await buy(carrier, '+13035550101')), carrierNumberId: null },
    ];

    for (const number of [...numbers, ...numbers]) await carrier.numbers.release(number);

    expect(await found(carrier)).toEqual(['+13035550100', '+13035550101']);
  });

  test('has no name for a number that nobody knows', async () => {
    const { carrier } = await SUBJECTS[name]!();
    expect(await facetOf(carrier, 'lookUps', 'it').callerName('+13035550199')).toBeNull();
  });
});

test('the inventory has no carrier to turn messaging on at, and says so', async () => {
  const { carrier } = await SUBJECTS.inventory!();
  expect(() => facetOf(carrier, 'messaging', '+13035550100')).toThrow(/cannot turn text messages on/);
});

describe.each(VENDORS)('%s, through its SDK', (_, Server) => {
  async function setUp(changes?: Record<string, string | null>) {
    const vendor = await new Server().start();
    vendor.stock(['+13035550100']);
    const carrier = await connectToDomain(domain, vendor, changes);
    return { vendor, carrier };
  }

  test.each([
    ['lose-reply', 'unknown', 'active'],
    ['lose-request', 'unknown', 'absent'],
    [500, 'unknown', 'absent'],
    [429, 'not_taken', 'absent'],
    [401, 'rejected', 'absent'],
  ] as const)('sends an order once when it meets %s, and calls that %s', async (fault, outcome, status) => {
    const { vendor, carrier } = await setUp();
    const purchase = purchaseOf((await found(carrier))[0]!);
    vendor.fail(ORDER, fault);

    await expect(carrier.numbers.order(purchase)).rejects.toMatchObject({ outcome });

    expect(vendor.received(ORDER)).toHaveLength(1);
    expect(await carrier.numbers.check(purchase)).toMatchObject({ status });
  });

  test('a refused connection is known to have sent nothing', async () => {
    const { vendor, carrier } = await setUp();
    await vendor.goDown();
    await expect(carrier.numbers.order(purchaseOf('+13035550100'))).rejects.toMatchObject({
      outcome: 'not_taken',
    });
  });

  test("points a number's calls at our trunk, and finds it on a later page, behind longer numbers", async () => {
    const { vendor, carrier } = await setUp();
    vendor.pageSize = 2;
    for (const digit of '01234') vendor.hold(`+13035550100${digit}`);

    expect(await buy(carrier, '+13035550100')).toMatchObject({ status: 'active' });

    const { body } = vendor.received(ORDER)[0]!;
    expect(JSON.stringify(vendor.account)).toContain(`"${body.connection_id ?? body.TrunkSid}"`);
    expect(vendor.received(/GET .*(\/phone_numbers|IncomingPhoneNumbers)/)).toHaveLength(3);
  });

  test('turns messaging on and off, twice over', async () => {
    const { vendor, carrier } = await setUp();
    const number = await buy(carrier, '+13035550100');
    for (const enabled of [true, true, false, false]) {
      await facetOf(carrier, 'messaging', 'it').set(number, enabled);
      expect(vendor.held.get(number.e164)!.messaging).toBe(enabled);
    }
  });

  test('says that it cannot, where it has no messaging profile', async () => {
    const { carrier } = await setUp({ messagingProfileId: null, messagingServiceSid: null });
    expect(() => facetOf(carrier, 'messaging', '+13035550100')).toThrow(
      /carrier of \+13035550100 cannot turn text messages on/,
    );
  });

  test('looks up networks and names', async () => {
    const { vendor, carrier } = await setUp();
    vendor.directory.set('+13035550142', { carrier: 'Peak Wireless', name: 'YOURCO' });
    const lookUps = facetOf(carrier, 'lookUps', 'it');

    expect(await lookUps.network('+13035550142')).toEqual({ name: 'Peak Wireless', lineType: 'mobile' });
    expect(await lookUps.callerName('+13035550142')).toBe('YOURCO');
    expect(await lookUps.network('+13035550199')).toBeNull();
  });

  test('keeps its keys encrypted, and a new key is used at once', async () => {
    const { vendor, carrier } = await setUp({ apiKey: 'wrong', authToken: 'wrong' });
    const account = await get(CarrierAccounts).get(carrier.id);
    expect(account.sealedConfig!.includes('wrong')).toBe(false);
    expect(await get(Carriers).problemOf(carrier.id)).toMatch(/^401 Authenticat/);

    const keys = vendor instanceof TelnyxServer ? { apiKey: vendor.apiKey } : { authToken: vendor.authToken };
    const config = { ...JSON.parse(get(Cipher).open(account.sealedConfig!, carrier.id)), ...keys };
    await get(CarrierAccounts).update(carrier.id, { config });

    expect(await get(Carriers).problemOf(carrier.id)).toBeNull();
  });
});

test('production takes no base_url, and does not use a carrier that has one', async () => {
  const vendor = await new TelnyxServer().start();
  const { id } = await connectToDomain(domain, vendor);
  const settings = get(ModeSettings);
  Object.assign(settings, { mode: 'production' });
  try {
    await expect(connectToDomain(domain, vendor)).rejects.toThrow('base_url is for local mode only');
    expect((await get(Carriers).open({ livemode: true })).map((one) => one.id)).toEqual([INVENTORY]);
    expect(await get(Carriers).problemOf(id)).toMatch(/not local mode/);
    expect(vendor.requests).toEqual([]);
  } finally {
    Object.assign(settings, { mode: 'local' });
  }
});

describe('callbacks', () => {
  const heard: unknown[] = [];
  async function deliver(
    { id }: Carrier,
    { headers, body, url = '' }: { headers: object; body: string; url?: string },
  ) {
    if (heard.length === 0)
      get(CarrierCallbacks).listen((_, event) => Promise.resolve(void heard.push(event)));
    heard.push(undefined);
    await get(CarrierCallbacks).receive(id, {
      headers: { ...headers },
      query: url.replace(/^[^?]*/, ''),
      body: Buffer.from(body),
    });
    return heard.at(-1);
  }
  const refused = { code: 'invalid_credentials' };

  test("Telnyx's are taken only with its signature over the same bytes and a recent time", async () => {
    const telnyx = await new TelnyxServer().start();
    const carrier = await connectToDomain(domain, telnyx);
    const payload = { customer_reference: `num_${randomInt(1000)}` };
    const good = telnyx.signed('number_order.complete', payload, domain.clock.now());

    expect(await deliver(carrier, good)).toEqual({
      type: 'number_order.complete',
      payload,
      purchaseReference: payload.customer_reference,
    });
    for (const bad of [
      { ...good, body: `${good.body} ` },
      { ...good, headers: {} },
      new TelnyxServer().signed('number_order.complete', payload, domain.clock.now()),
      telnyx.signed('number_order.complete', payload, domain.clock.fromNow(-301_000)),
    ]) {
      await expect(deliver(carrier, bad)).rejects.toMatchObject(refused);
    }
  });

  test.each([{ status: 'done' }, new URLSearchParams({ status: 'done' })])(
    "Twilio's are taken only with its signature over our URL and %o",
    async (payload) => {
      const twilio = await new TwilioServer().start();
      const carrier = await connectToDomain(domain, twilio);
      const good = twilio.signed(carrier.callbackUrl!, payload);

      expect(await deliver(carrier, good)).toEqual({ type: null, payload: { status: 'done' } });
      for (const bad of [
        { ...good, body: good.body.replace('done', 'gone') },
        { ...good, headers: { ...good.headers, 'x-twilio-signature': '' } },
        twilio.signed('http://127.0.0.1:9/elsewhere', payload),
      ]) {
        await expect(deliver(carrier, bad)).rejects.toMatchObject(refused);
      }
    },
  );
});
