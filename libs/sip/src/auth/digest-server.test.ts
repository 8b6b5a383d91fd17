import { hash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { authorization } from '../../../../test/support/raw-sip.js';
import { createRequest } from '../message/compose.js';
import { DigestServer, type DigestAlgorithm } from './digest-server.js';
import { Nonces } from './nonces.js';

const PHONE = '127.0.0.2';
const URI = 'sip:+15125550100@127.0.0.1';
const LOGIN = { username: 'alice', password: 'open sesame' };

function world(algorithms: DigestAlgorithm[] = ['md5']) {
  const time = { nowMs: 0 };
  const server = new DigestServer({ realm: 'test', algorithms, nowMs: () => time.nowMs });
  const challenge = server
    .challenge(PHONE, false)
    .map(([name, value]) => `${name}: ${value}\r\n`)
    .join('');
  const answer = ({ count = 1, uri = URI, login = LOGIN } = {}) =>
    authorization(challenge, login, 'INVITE', uri, count);
  const judge = (value: string, address = PHONE) => {
    const fields = { method: 'INVITE', uri: URI, via: '', from: '', to: '', callId: 'c', cseq: 1 };
    const claim = server.read(createRequest(fields, { headers: [['Authorization', value]] }), address);
    if (typeof claim === 'string') return claim;
    return server.matches(claim, server.secretsOf(LOGIN.username, LOGIN.password))
      ? server.spend(claim)
      : 'wrong';
  };
  return { time, challenge, answer, judge };
}

describe('an answer to our challenge', () => {
  it.each(['md5', 'sha256'] as const)('by %s passes with the right password only', (algorithm) => {
    const { answer, judge } = world([algorithm]);
    expect([judge(answer({ login: { ...LOGIN, password: 'guess' } })), judge(answer())]).toEqual([
      'wrong',
      true,
    ]);
  });

  it('is refused when it is replayed, though its nonce may be used again with another count', () => {
    const { answer, judge } = world();
    const first = answer();
    expect(
      [first, first, answer({ count: 3 }), answer({ count: 2 }), answer({ count: 3 })].map((value) =>
        judge(value),
      ),
    ).toEqual([true, 'stale', true, true, 'stale']);
  });

  it('with no qop is good once', () => {
    const { challenge, judge } = world();
    const nonce = /nonce="(.*?)"/.exec(challenge)![1]!;
    const response = hash(
      'md5',
      `${hash('md5', 'alice:test:open sesame')}:${nonce}:${hash('md5', `INVITE:${URI}`)}`,
    );
    const value = `Digest username="alice", realm="test", nonce="${nonce}", uri="${URI}", response="${response}"`;
    expect([judge(value), judge(value)]).toEqual([true, 'stale']);
  });

  it('is stale from another address, at another server, with a forged nonce, or after five minutes', () => {
    const { time, answer, judge } = world();
    expect(judge(answer(), '127.0.0.3')).toBe('stale');
    expect(world().judge(answer())).toBe('stale');
    expect(judge(answer().replace(/ nonce="./, ' nonce="z'))).toBe('stale');
    time.nowMs += 300_001;
    expect(judge(answer())).toBe('stale');
  });

  it('must sign the number that is called, or only our host', () => {
    const { answer, judge } = world();
    const uris = ['sip:+15125550199@127.0.0.1', 'sip:127.0.0.9', '', 'sip:127.0.0.1:5060'];
    expect(uris.map((uri) => judge(answer({ uri })))).toEqual(['malformed', 'malformed', 'malformed', true]);
  });

  it('cannot fall back to an algorithm that was not offered, and is ignored if it is for another realm', () => {
    const { answer, judge } = world(['sha256']);
    expect(judge(answer().replace('SHA-256', 'MD5'))).toBe('malformed');
    expect(judge(answer().replace('realm="test"', 'realm="other"'))).toBe('absent');
  });
});

describe('a nonce', () => {
  it('is spent by only one of two copies that were checked side by side', () => {
    const nonces = new Nonces(() => 0);
    const nonce = nonces.issue(PHONE);
    const uses = [nonces.check(nonce, PHONE, 1)!, nonces.check(nonce, PHONE, 1)!];
    expect(uses.map((use) => nonces.spend(use))).toEqual([true, false]);
  });

  it('does not become good again when a full table forgets it', () => {
    const nonces = new Nonces(() => 0, 2);
    const issued = [1, 2, 3].map(() => nonces.issue(PHONE));
    for (const nonce of issued) nonces.spend(nonces.check(nonce, PHONE, 1)!);
    expect(issued.map((nonce) => nonces.check(nonce, PHONE, 1))).toEqual([undefined, undefined, undefined]);
  });
});
