import { expect, it } from 'vitest';
import { type Endpoint, SourceLatch } from './source-latch.js';

const behindNat = { address: '127.0.0.9', port: 4000 };
const peer = { address: '127.0.0.1', port: 5000 };
const other = { address: '127.0.0.1', port: 6000 };

function latchedTo(source: Endpoint, signalled: Endpoint) {
  const latch = new SourceLatch();
  latch.negotiate(signalled);
  latch.accepts(source);
  return latch;
}

it('accepts nothing before a negotiation, then sends where the SDP says', () => {
  const latch = new SourceLatch();
  expect(latch.accepts(peer)).toBe(false);
  latch.negotiate(behindNat);
  expect(latch.destination).toEqual(behindNat);
});

it('follows the first source and ignores the others', () => {
  const latch = latchedTo(peer, behindNat);
  expect([other, behindNat, peer].map((source) => latch.accepts(source))).toEqual([false, false, true]);
  expect(latch.destination).toEqual(peer);
});

it('keeps sending to the peer when the same SDP comes again, and latches once more', () => {
  const latch = latchedTo(peer, behindNat);
  latch.negotiate({ ...behindNat });
  expect(latch.destination).toEqual(peer);
  expect([latch.accepts(other), latch.accepts(peer)]).toEqual([true, false]);
});

it('does not latch to a straggler from the address that the peer has left', () => {
  const latch = latchedTo(peer, peer);
  latch.negotiate(other);
  latch.accepts(peer);
  expect(latch.destination).toEqual(other);
  expect([latch.accepts(other), latch.accepts(peer)]).toEqual([true, false]);
});

it('returns to the old source when the peer moved only behind its NAT', () => {
  const latch = latchedTo(peer, behindNat);
  latch.negotiate({ ...behindNat, port: 4002 });
  for (let i = 0; i < 60; i++) expect(latch.accepts(peer)).toBe(true);
  expect(latch.destination).toEqual(peer);
});
