import { expect, test } from 'vitest';
import { addressOf, advertisedIp, planAddresses } from './addresses.js';

function listeners(host: string, port: number) {
  const { ops, ...others } = planAddresses({ host, port });
  return { ...others, ...Object.fromEntries(Object.entries(ops).map(([app, at]) => [`${app} ops`, at])) };
}

test('every listener has a port of its own in the hundred that start at --port', () => {
  const ports = Object.values(listeners('127.0.0.1', 4000));
  expect(new Set(ports.map(({ protocol, port }) => `${protocol} ${port}`)).size).toBe(ports.length);
  expect(ports.filter(({ port }) => port < 4000 || port > 4099)).toEqual([]);
});

test('SIP has its standard port in the default stack only', () => {
  expect(listeners('127.0.0.1', 3000).sip.port).toBe(5060);
  expect(listeners('127.0.0.1', 3100).sip.port).toBe(3160);
});

test("only the API, billing, carriers' callbacks, WebSockets and SIP follow --host", () => {
  const moved = Object.entries(listeners('0.0.0.0', 3000)).filter(([, { host }]) => host !== '127.0.0.1');
  expect(moved.map(([name]) => name)).toEqual([
    'api',
    'billing',
    'carrierCallbacks',
    'signaling',
    'streams',
    'sip',
    'sipTcp',
    'sipTls',
    'sipWs',
    'sipWss',
  ]);
});

test("a listener on every address is reached on loopback, and advertised by the machine's address", () => {
  const { sip } = planAddresses({ host: '0.0.0.0', port: 3000 });
  const lo = [{ address: '127.0.0.1', family: 'IPv4', internal: true }];
  const eth0 = [
    { address: '::1', family: 'IPv6', internal: false },
    { address: '127.0.0.9', family: 'IPv4', internal: false },
  ];
  expect(addressOf(sip)).toBe('127.0.0.1:5060');
  expect(advertisedIp(sip, (): any => ({ lo, eth0 }))).toBe('127.0.0.9');
  expect(advertisedIp(sip, (): any => ({ lo }))).toBe('127.0.0.1');
});
