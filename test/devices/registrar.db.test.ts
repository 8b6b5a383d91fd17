import { describe, expect, it } from 'vitest';
import { DeviceViews, Presence, Registrations } from '#devices';
import { SECOND_MS } from '#platform';
import { useDomain } from '../support/domain.js';
import { CONTACT, FLOW, newPhone, startGateway } from './world.js';

const domain = useDomain();
const presence = () => domain.get(Presence);
const paths = async ({ id }: { id: string }) =>
  (await domain.get(Registrations).of(id)).map(({ path }) => path);
const contact = (port: number, expiresSecs = 600) => ({ uri: `sip:phone@127.0.0.9:${port}`, expiresSecs });
const REGISTERED = 'device.registered registered';

describe('REGISTER', () => {
  it('tells of a new contact once, however many gateways take it and however often it is refreshed', async () => {
    const { device, register, told } = await newPhone(domain);
    const other = await startGateway(domain);
    await Promise.all([register(), register({ callId: 'second' }, other)]);
    domain.clock.advance(20 * SECOND_MS);

    expect(await register({ source: { ...FLOW, port: 7000 } }, other)).toEqual([`${CONTACT} 600`]);
    expect(await paths(device)).toEqual([`${other.id}/7000`]);
    expect(await told()).toEqual([REGISTERED]);
    expect(await domain.get(DeviceViews).one(device)).toMatchObject({
      online: true,
      sip_servers: ['sip:127.0.0.1:5060;transport=udp'],
      registrations: [{ contact: CONTACT, transport: 'udp', source_ip: '127.0.0.1', source_port: 7000 }],
    });
  });

  it('grants an hour at most, and refuses the whole of a request that asks for under a minute', async () => {
    const { register } = await newPhone(domain);

    expect(await register({ contacts: [contact(1), contact(2, 59)] })).toBe('423 60');
    expect(await register({ contacts: [contact(3, 60), contact(4, 2 ** 32 - 1), { uri: CONTACT }] })).toEqual(
      [`${contact(3).uri} 60`, `${contact(4).uri} 3600`, `${CONTACT} 3600`],
    );
  });

  it('answers a query with the time that is left, and removes one contact or all', async () => {
    const { register, told } = await newPhone(domain);
    await register({ contacts: [contact(1), contact(2), contact(3)] });
    domain.clock.advance(10 * SECOND_MS);

    await register({ contacts: [contact(2, 0), contact(9, 0)] });
    expect(await register({ contacts: [] })).toEqual([`${contact(1).uri} 590`, `${contact(3).uri} 590`]);
    expect(await register({ contacts: 'all' })).toEqual([]);
    expect((await told()).slice(3)).toEqual(Array(3).fill('device.unregistered unregistered'));
  });

  it('refuses a request that a later one overtook, unless it has another Call-ID', async () => {
    const { device, register } = await newPhone(domain);
    await register({ cseq: 2 ** 32 - 1 });

    expect(
      await register({ cseq: 2 ** 32 - 1, contacts: [contact(1), { uri: CONTACT, expiresSecs: 0 }] }),
    ).toBe(500);
    expect(await register({ cseq: 4, contacts: 'all' })).toBe(500);
    expect(await paths(device)).toHaveLength(1);
    expect(await register({ cseq: 1, callId: 'after a restart', contacts: 'all' })).toEqual([]);
  });

  it("takes the device's username or extension as the address of record, and no other", async () => {
    const [{ register }, other] = [await newPhone(domain, { extension: '201' }), await newPhone(domain)];

    expect([await register({ aorUser: other.device.username }), await register({ aorUser: '202' })]).toEqual([
      403, 403,
    ]);
    expect(await register({ aorUser: '201' })).toHaveLength(1);
  });

  it('knows a contact that is spelt another way, and a phone that has moved', async () => {
    const { register, told } = await newPhone(domain);
    await register({ contacts: [{ uri: 'sip:a@localhost;transport=tcp;ob' }] });
    await register({ contacts: [{ uri: 'sip:a@LOCALHOST;ob;transport=TCP', instance: 'urn:1' }] });

    expect(await register({ contacts: [{ ...contact(2), instance: 'urn:1' }] })).toEqual([
      `${contact(2).uri} 600`,
    ]);
    expect(await told()).toEqual([REGISTERED]);
  });

  it('makes room for an eleventh contact by dropping the oldest', async () => {
    const { device, register, told } = await newPhone(domain);
    for (let port = 1; port <= 11; port++) await register({ contacts: [contact(port)] });

    const contacts = (await domain.get(Registrations).of(device.id)).map((one) => one.contact);
    expect(contacts).toEqual([11, 10, 9, 8, 7, 6, 5, 4, 3, 2].map((port) => contact(port).uri));
    expect((await told()).slice(10)).toEqual(['device.unregistered replaced', REGISTERED]);
  });
});

describe('going offline', () => {
  const sweepEverywhere = () => Promise.all([1, 2, 3].map(() => presence().sweep()));

  it('is told once when a registration expires, whoever notices first', async () => {
    const [swept, returning] = [await newPhone(domain), await newPhone(domain)];
    await Promise.all([swept.register(), returning.register()]);
    domain.clock.advance(600 * SECOND_MS);
    await presence().renew(returning.gateway);

    expect(await paths(swept.device)).toEqual([]);
    await Promise.all([returning.register(), sweepEverywhere()]);

    expect(await swept.told()).toEqual([REGISTERED, 'device.offline expired']);
    expect(await returning.told()).toEqual([REGISTERED, 'device.offline expired', REGISTERED]);
  });

  it('follows the closing of a connection, but not of one that the phone has left', async () => {
    const { gateway, register, told } = await newPhone(domain);
    const [old, current] = [1, 2].map((port) => ({ ...FLOW, transport: 'tls', port }) as const);
    await register({ source: old });
    await register({ source: current });

    await presence().closed(gateway.id, old!);
    await presence().closed((await startGateway(domain)).id, current!);
    expect(await told()).toEqual([REGISTERED]);
    await Promise.all([1, 2].map(() => presence().closed(gateway.id, current!)));
    expect(await told()).toEqual([REGISTERED, 'device.offline connection_closed']);
  });

  it('ends when a silent phone answers or registers again, and is not told again at expiry', async () => {
    const { device, gateway, register, told } = await newPhone(domain);
    await register();

    await presence().silent(gateway.id, FLOW);
    expect([await paths(device), await presence().flowsOf(gateway.id)]).toEqual([
      [],
      [{ ...FLOW, reachable: false }],
    ]);
    await presence().answered(gateway.id, FLOW);
    await presence().silent(gateway.id, FLOW);
    await register();
    await presence().silent(gateway.id, FLOW);
    domain.clock.advance(600 * SECOND_MS);
    await sweepEverywhere();

    const silent = 'device.offline not_answering';
    expect(await told()).toEqual([
      REGISTERED,
      silent,
      'device.registered answering_again',
      silent,
      REGISTERED,
      silent,
    ]);
    expect(await register({ contacts: [] })).toEqual([]);
  });

  it('follows the loss of its gateway, until another starts on that address and the phone answers it', async () => {
    const { device, gateway, register, told } = await newPhone(domain);
    await register();
    domain.clock.advance(30 * SECOND_MS);
    await sweepEverywhere();
    expect(await paths(device)).toEqual([]);

    const heir = await startGateway(domain, gateway.address);
    await presence().answered(heir.id, (await presence().flowsOf(heir.id))[0]!);

    expect(await paths(device)).toEqual([`${heir.id}/${FLOW.port}`]);
    expect(await told()).toEqual([
      REGISTERED,
      'device.offline gateway_lost',
      'device.registered answering_again',
    ]);
  });

  it('does not follow a quick restart of the gateway', async () => {
    const { device, gateway, register, told } = await newPhone(domain);
    await register();
    domain.clock.advance(20 * SECOND_MS);
    const heir = await startGateway(domain, gateway.address);
    domain.clock.advance(20 * SECOND_MS);
    await sweepEverywhere();

    expect([await paths(device), await told()]).toEqual([[`${heir.id}/${FLOW.port}`], [REGISTERED]]);
  });
});
