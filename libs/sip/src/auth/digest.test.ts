import { expect, it } from 'vitest';
import { answerChallenge, parseChallenge } from './digest.js';

// The inputs and results of RFC 7616 §3.9.1.
const CHALLENGE =
  'Digest realm="http-auth@example.org", nonce="7ypf/xlj9XXwfDPEoM4URrv/xwf94BcCAzFZH4GiTo0v"';
const CREDENTIALS = { username: 'Mufasa', password: 'Circle of Life' };
const CNONCE = 'f2/wE4q74E6zIJEtWaHKaf5wv/H5QzzpXusqGemxURZJ';
const REQUEST = { method: 'GET', uri: '/dir/index.html', body: '', count: 1, cnonce: CNONCE };

const answer = (params: string) => answerChallenge(parseChallenge(CHALLENGE + params)!, CREDENTIALS, REQUEST);

it.each([
  ['MD5', '8ca523f5e9506fed4657c9700eebdbec'],
  ['SHA-256', '753927fa0e85d155564e2e272a28d1802ca10daf4496794697cf8db5856cb6c1'],
])('gives the published %s response, with one qop from the list', (algorithm, response) => {
  expect(answer(`, qop="auth-int, auth", algorithm=${algorithm}, opaque="a,b"`)).toContain(
    `response="${response}", algorithm=${algorithm}, qop=auth, nc=00000001, cnonce="${CNONCE}", opaque="a,b"`,
  );
});

it('leaves out qop, nc and cnonce when no qop is offered', () => {
  expect(answer('')).toMatch(/response="[\da-f]{32}", algorithm=MD5$/);
});

it.each([
  'Basic realm="a"',
  'Digest realm="a"',
  `${CHALLENGE}, algorithm=AKAv1-MD5`,
  `${CHALLENGE}, qop="x"`,
])('does not take up %s', (value) => expect(parseChallenge(value)).toBeUndefined());
