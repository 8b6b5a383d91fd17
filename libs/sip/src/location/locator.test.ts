import { describe, expect, it, onTestFinished } from 'vitest';
import { CA, listeningAgent } from '../../../../test/interop/sip-stack/listening-agent.js';
import { dnsServer } from '../../../../test/support/dns-server.js';
import { hopOfUri } from '../transport/hop.js';
import { inSrvOrder } from './srv-order.js';

async function world(options = {}) {
  const dns = await dnsServer();
  onTestFinished(dns.close);
  const { agent, dial } = await listeningAgent({ dnsServers: [dns.address], ...options });
  const locate = async (uri: string) =>
    (await agent.locate(hopOfUri(uri))).map(({ address, port }) => `${address} ${port}`);
  dns.set('sip.test', 'A', ['127.0.0.4']);
  dns.set('a.sip.test', 'A', ['127.0.0.1']);
  dns.set('a.sip.test', 'AAAA', ['::1']);
  return { dns, dial, locate };
}

describe('locating a host', () => {
  it('follows SRV by priority, passes over a target with no address, and asks once', async () => {
    const { dns, locate } = await world();
    dns.set('_sip._udp.sip.test', 'SRV', [
      { target: 'sip.test', port: 7003, priority: 30 },
      { target: 'gone.sip.test', port: 7002, priority: 20 },
      { target: 'a.sip.test', port: 7001, priority: 10 },
    ]);
    expect(await locate('sip:sip.test')).toEqual(['127.0.0.1 7001', '::1 7001', '127.0.0.4 7003']);
    await locate('sip:sip.test');
    expect(dns.asked.filter((query) => query.startsWith('SRV'))).toHaveLength(1);
  });

  it("uses the host's own address when a port is given, or there is no SRV record", async () => {
    const { dns, locate } = await world();
    dns.set('_sip._udp.sip.test', 'SRV', [{ target: 'a.sip.test', port: 7001 }]);
    expect(await locate('sip:sip.test:5080')).toEqual(['127.0.0.4 5080']);
    expect(await locate('sip:sip.test;transport=TCP')).toEqual(['127.0.0.4 5060']);
    expect(await locate('sips:sip.test')).toEqual(['127.0.0.4 5061']);
  });

  it('finds nothing for an unknown name, or a service that is declared absent', async () => {
    const { dns, locate } = await world();
    dns.set('_sip._udp.sip.test', 'SRV', [{ target: '.', port: 0 }]);
    expect([await locate('sip:nobody.test'), await locate('sip:sip.test')]).toEqual([[], []]);
  });

  it('leaves out an IP version that we lack, and asks no server about reserved names', async () => {
    const { dns, locate } = await world({ alsoOn: [] });
    expect([await locate('sip:localhost'), await locate('sip:phone.invalid')]).toEqual([
      ['127.0.0.1 5060'],
      [],
    ]);
    expect(dns.asked).toEqual([]);
  });

  it('checks a certificate against the name that was asked for, not the SRV target', async () => {
    const [{ dns, dial }, callee] = [await world(), await listeningAgent()];
    dns.set('_sips._tcp.sip.test', 'SRV', [
      { target: 'a.sip.test', port: callee.agent.addressOn('tls').port },
    ]);
    expect(
      await dial({ destination: { address: 'sip.test', transport: 'tls', tls: { ca: CA } } }).outcome,
    ).toBe(true);
  });
});

it('puts SRV targets of one priority first in proportion to their weights', () => {
  const records = [30, 10, 0].map((weight) => ({ name: `${weight}`, port: 5060, priority: 1, weight }));
  let seed = 2782;
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const firsts = Array.from({ length: 4000 }, () => inSrvOrder(records, random)[0]!.weight);
  const shares = records.map(
    ({ weight }) => firsts.filter((first) => first === weight).length / firsts.length,
  );
  expect(shares).toEqual([expect.closeTo(0.75, 1), expect.closeTo(0.25, 1), expect.closeTo(0, 2)]);
});
