import { describe, expect, test } from 'vitest';
import { addressPolicy } from './address-policy.js';
import { problemWithUrl } from './target.js';

// Both functions are pure: nothing here is ever connected to.
const production = addressPolicy('production');
const local = addressPolicy('local');

describe.each([
  { mode: 'production', policy: production },
  { mode: 'local', policy: local },
])('in $mode mode', ({ policy }) => {
  test.each([
    ['10.0.0.1', 'private'],
    ['172.31.255.255', 'private'],
    ['192.168.0.1', 'private'],
    ['100.64.0.1', 'private'],
    ['fd00::1', 'private'],
    ['::ffff:10.0.0.1', 'private'],
    ['169.254.1.1', 'link-local'],
    ['fe80::1', 'link-local'],
    ['0.0.0.0', 'reserved'],
    ['::', 'reserved'],
    ['224.0.0.1', 'reserved'],
    ['255.255.255.255', 'reserved'],
    ['198.18.0.1', 'reserved'],
    ['64:ff9b::a00:1', 'reserved'],
    ['2002:a00:1::', 'reserved'],
    ['::a00:1', 'reserved'],
    ['fec0::1', 'reserved'],
  ])('%s is refused as %s', (ip, kind) => {
    expect(policy(ip, 'https:')).toBe(`it leads to a ${kind} address`);
  });

  test.each(['172.32.0.1', '2600::1'])('the public address %s is allowed, over HTTPS only', (ip) => {
    expect([policy(ip, 'https:'), policy(ip, 'http:')]).toEqual([undefined, 'it must use https']);
  });
});

test.each([
  'https://127.0.0.1/',
  'https://127.9.9.9:8443/',
  'https://2130706433/',
  'https://0x7f.1/',
  'https://0177.0.0.1/',
  'https://[::1]/',
  'https://[::ffff:7f00:1]/',
  'https://LOCALHOST./',
  'http://app.localhost/',
])('%s is loopback, which only local mode allows', (url) => {
  expect([problemWithUrl(url, production), problemWithUrl(url, local)]).toEqual([
    'it leads to a loopback address',
    undefined,
  ]);
});

test.each([
  ['https://hooks.example/a', undefined],
  ['http://hooks.example/a', 'it must use https'],
  ['https://user@hooks.example/', 'it holds a user name or password'],
  ['ftp://hooks.example/', 'it is not an http or https URL'],
  ['hooks.example', 'it is not an http or https URL'],
])('the problem with %s is: %s', (url, problem) => {
  expect(problemWithUrl(url, production)).toBe(problem);
});
