import { randomInt } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { Events } from '#events';
import { PhoneNumbers } from '#numbers';
import { MINUTE_MS, newId } from '#platform';
import { connectToDomain } from '../../../../test/support/carriers/connect.js';
import {
  EmergencyDesk,
  UNKNOWN_STREET,
  UNSERVED_STREET,
} from '../../../../test/support/carriers/emergency.js';
import { TelnyxServer } from '../../../../test/support/carriers/telnyx.js';
import { TwilioServer } from '../../../../test/support/carriers/twilio.js';
import { useDomain } from '../../../../test/support/domain.js';
import { EmergencyAddresses, EmergencyEndpoints, presentEndpoint, Registrar } from '../index.js';

const domain = useDomain();
const { get, clock } = domain;

describe.each([TelnyxServer, TwilioServer])('$name', (Server) => {
  async function setUp() {
    const vendor = await new Server().start();
    const desk = new EmergencyDesk(vendor);
    const { id: carrierId } = await connectToDomain(domain, vendor);
    const tenant = await domain.tenant();
    await domain.giveNumber(tenant);
    const e164 = `+1303${randomInt(2_000_000, 10_000_000)}`;
    vendor.hold(e164);
    const port = { carrierId, portingOrderId: newId('port') };
    const number = (await get(PhoneNumbers).adoptAll(tenant, port, [{ e164, carrierNumberId: null }]))[0]!;

    const addressAt = async (streetAddress: string) => {
      const place = {
        extendedAddress: null,
        locality: 'Denver',
        administrativeArea: 'CO',
        postalCode: '80202',
      };
      return (await get(EmergencyAddresses).create(tenant, { ...place, streetAddress, countryCode: 'US' }))
        .id;
    };
    const cover = async (street: string) =>
      (await get(EmergencyEndpoints).create(tenant, number, await addressAt(street))).id;
    /** Lets the vendor and the registrar take turns until both are done. */
    const run = async () => {
      for (let turn = 0; turn < 8; turn++) {
        await get(Registrar).registerDue();
        desk.finish();
        clock.advance(2 * MINUTE_MS);
      }
    };
    const read = async (id: string) => presentEndpoint(await get(EmergencyEndpoints).get(tenant, id));
    return { vendor, desk, tenant, e164, addressAt, cover, run, read };
  }

  test('an address is registered, changed and removed, and the number is covered all the while', async () => {
    const { desk, tenant, e164, addressAt, cover, run, read } = await setUp();
    const id = await cover('10 First St');
    await get(Registrar).registerDue();
    expect(await read(id)).toMatchObject({ status: 'pending', covered: true });

    await run();
    expect([desk.streetOf(e164), (await read(id)).status]).toEqual(['10 First St', 'active']);
    await get(EmergencyEndpoints).move(tenant, id, await addressAt('20 Second St'));
    await run();
    expect([desk.streetOf(e164), (await read(id)).status]).toEqual(['20 Second St', 'active']);
    await get(EmergencyEndpoints).delete(tenant, id);
    await run();

    expect(desk.streetOf(e164)).toBeUndefined();
    expect(
      (await get(Events).list(tenant, { patterns: ['emergency_endpoint.*'] }, { limit: 9 })).data,
    ).toHaveLength(2);
  });

  test.each([UNKNOWN_STREET, UNSERVED_STREET])(
    '%s fails, and leaves the number uncovered',
    async (street) => {
      const { cover, run, read } = await setUp();
      const id = await cover(street);

      await run();

      expect(await read(id)).toMatchObject({ status: 'failed', covered: false });
    },
  );

  test.each([UNKNOWN_STREET, UNSERVED_STREET])(
    'a move to %s keeps the old address, and the cover',
    async (street) => {
      const { desk, tenant, e164, addressAt, cover, run, read } = await setUp();
      const id = await cover('10 First St');
      await run();

      await get(EmergencyEndpoints).move(tenant, id, await addressAt(street));
      await run();

      expect(await read(id)).toMatchObject({ status: 'failed', covered: true });
      expect(desk.streetOf(e164)).toBe('10 First St');
    },
  );

  test("a lost reply makes no second address, and the operator's bad key does not fail the tenant's", async () => {
    const { vendor, desk, cover, run, read } = await setUp();
    vendor.fail(/^POST .*addresses/i, 'lose-reply');
    vendor.fail(/^GET .*addresses/i, 401);
    const id = await cover('10 First St');

    await run();

    expect([desk.addresses.length, (await read(id)).status]).toEqual([1, 'active']);
  });
});

test('when Twilio will not release a number, its emergency address is taken off for the next try', async () => {
  const vendor = await new TwilioServer().start();
  const desk = new EmergencyDesk(vendor);
  const { numbers, emergency } = await connectToDomain(domain, vendor);
  const number = { e164: '+13035550100', carrierNumberId: null };
  vendor.hold(number.e164);
  const place = {
    extendedAddress: null,
    locality: 'Denver',
    administrativeArea: 'CO',
    postalCode: '80202',
    countryCode: 'US',
  };
  await emergency!.register(number, {
    ...place,
    id: newId('eaddr'),
    name: 'Test',
    streetAddress: '10 First St',
  });
  desk.finish();

  await expect(numbers.release(number)).rejects.toMatchObject({ status: 400 });

  desk.finish();
  await numbers.release(number);

  expect(vendor.held.has(number.e164)).toBe(false);
});
