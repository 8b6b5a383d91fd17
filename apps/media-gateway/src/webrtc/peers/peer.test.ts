import { EventEmitter } from 'node:events';
import { classes, Message, methods, parseMessage } from 'werift';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createIdentity } from './dtls-handshake.js';
import { IceLite } from './ice-lite.js';
import { Peer } from './peer.js';

const identity = await createIdentity();
const HOME = { address: '127.0.0.2', port: 5000 };
const AWAY = { address: '127.0.0.3', port: 5000 };

beforeEach(() => void vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] }));
afterEach(() => void vi.useRealTimers());

function check({ ufrag, password }: { ufrag: string; password: string }, nominates = false): Buffer {
  const request = new Message(methods.BINDING, classes.REQUEST).setAttribute('USERNAME', `${ufrag}:page`);
  if (nominates) request.setAttribute('USE-CANDIDATE', null);
  return request.addMessageIntegrity(Buffer.from(password)).addFingerprint().bytes;
}

function openPeer() {
  const socket = Object.assign(new EventEmitter(), { send: vi.fn(), close: (done: () => void) => done() });
  const events: object[] = [];
  const peer = new Peer([socket as any], identity, (event) => events.push(event));
  const local = peer.negotiate({
    ufrag: 'page',
    fingerprints: [],
    format: { payloadType: 0, clockRateHz: 8000 },
  });
  return { peer, socket, events, local };
}

test('only a check with our password is answered, and only where it came from', () => {
  const { socket, local } = openPeer();
  const wrong = [
    { ...local, password: 'guess' },
    { ...local, ufrag: 'guess' },
  ].map((one) => check(one));

  for (const datagram of [...wrong, Buffer.alloc(0), Buffer.alloc(40, 22), Buffer.alloc(40, 128)]) {
    socket.emit('message', datagram, AWAY);
  }
  socket.emit('message', check(local), HOME);

  expect(socket.send.mock.calls).toEqual([[expect.anything(), HOME.port, HOME.address]]);
  const response = parseMessage(socket.send.mock.calls[0]![0], Buffer.from(local.password));
  expect(response?.getAttributeValue('XOR-MAPPED-ADDRESS')).toEqual([HOME.address, HOME.port]);
});

test('30 seconds without a check end a peer, which then says nothing more', async () => {
  const { peer, socket, events, local } = openPeer();

  vi.advanceTimersByTime(30_000);
  expect(events).toEqual([]);
  vi.advanceTimersByTime(5000);
  socket.emit('message', check(local), HOME);

  expect(events).toEqual([{ type: 'silent', forMs: 31_000 }]);
  expect(socket.send).not.toHaveBeenCalled();
  await peer.close();
  expect(vi.getTimerCount()).toBe(0);
});

test('a check renews consent, and a handshake that never ends fails', () => {
  const { socket, events, local } = openPeer();
  vi.advanceTimersByTime(29_000);

  socket.emit('message', check(local), HOME);
  vi.advanceTimersByTime(16_000);

  expect(events).toEqual([{ type: 'failed', why: 'DTLS timed out' }]);
});

test('a restart gets new credentials, and audio keeps its path until another is nominated', () => {
  const ice = new IceLite();
  const old = ice.credentialsFor('first');
  ice.answer(check(old, true), HOME);
  expect(ice.credentialsFor('first')).toEqual(old);

  const fresh = ice.credentialsFor('second');

  expect(fresh.password).not.toBe(old.password);
  expect(ice.answer(check(old), HOME)?.givesConsent).toBe(true);
  expect([ice.answer(check(fresh), AWAY)?.givesConsent, ice.selected]).toEqual([false, HOME]);
  expect([ice.answer(check(fresh, true), AWAY)?.givesConsent, ice.selected]).toEqual([true, AWAY]);
});
