import { expect, test } from 'vitest';
import { type MatchedTrunk, TrunkMatcher } from './trunk-matcher.js';

const DEFAULTS = {
  port: 5060,
  allowedIps: [],
  authentication: 'address',
  register: false,
  username: null,
  fromUser: null,
};

function matcherOf(...trunks: Partial<MatchedTrunk>[]) {
  const whole = trunks.map((trunk) => ({ ...DEFAULTS, ...trunk }) as MatchedTrunk);
  return new TrunkMatcher(whole, ({ port }) => [{ address: '127.0.0.2', port: port ?? 7000 }]);
}

const from = (port: number, address = '127.0.0.2') => ({ address, port });

test('an address matches a host, or a range of either IP version', () => {
  const matcher = matcherOf({ id: 'a', allowedIps: ['127.0.0.8/30', '2001:db8::/32', '::1'] });
  const addresses = ['127.0.0.2', '127.0.0.11', '2001:db8:1::5', '::1', '127.0.0.12', '2001:db9::1'];
  expect(addresses.map((address) => matcher.match(from(1, address))?.id)).toEqual([
    'a',
    'a',
    'a',
    'a',
    undefined,
    undefined,
  ]);
});

test('trunks at one address are told apart by registration, then by port, and a digest trunk comes last', () => {
  const matcher = matcherOf(
    { id: 'digest', authentication: 'digest', port: 5090 },
    { id: 'plain' },
    { id: 'srv', port: null },
    { id: 'one', register: true, username: 'one' },
    { id: 'two', register: true, username: 'login', fromUser: 'two' },
  );
  const matches = [
    matcher.match(from(5060), { line: 'two', users: ['one'] }),
    matcher.match(from(5060), { users: ['+15125550100', 'two'] }),
    matcher.match(from(7000)),
    matcher.match(from(5090)),
    matcher.match(from(40_000)),
    matcher.match(from(5060, '127.0.0.3'), { line: 'two' }),
  ];
  expect(matches.map((trunk) => trunk?.id)).toEqual(['two', 'two', 'srv', 'digest', 'plain', undefined]);
});
