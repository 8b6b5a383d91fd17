import { describe, expect, it } from 'vitest';
import { FloodGuard } from './flood-guard.js';
import { sourceKey } from './limits.js';

const TRUNK = '127.0.0.2';

function guarded() {
  const time = { nowMs: 0 };
  const guard = new FloodGuard(
    10,
    (address) => address === TRUNK,
    () => time.nowMs,
  );
  const send = (count: number, address: string, port = 5060) =>
    Array.from({ length: count }).filter(() => guard.admits({ address, port })).length;
  return { time, send };
}

describe('a flood', () => {
  it('costs its own socket the rest of the second, and its neighbours nothing', () => {
    const { time, send } = guarded();
    expect([send(1000, '127.0.0.9'), send(10, '127.0.0.9', 5062), send(10, '127.0.0.8')]).toEqual([
      10, 10, 10,
    ]);
    time.nowMs += 1000;
    expect(send(1000, '127.0.0.9')).toBe(10);
  });

  it('gains little by changing port', () => {
    const { send } = guarded();
    expect([1, 2, 3, 4, 5, 6].map((port) => send(10, '127.0.0.9', port))).toEqual([10, 10, 10, 10, 0, 0]);
  });

  it('must be far larger from a trunk', () => expect(guarded().send(1000, TRUNK)).toBe(400));

  it('from forged addresses fills the table, and a trunk is still heard', () => {
    const { send } = guarded();
    for (let n = 0; n < 50_000; n++) send(1, `127.1.${n >> 8}.${n & 255}`);
    expect([send(1, '127.0.0.9'), send(1, TRUNK)]).toEqual([0, 1]);
  });
});

it.each([
  ['127.0.0.1', '127.0.0.1'],
  ['::1', '0:0:0:0'],
  ['2001:db8::7', '2001:db8:0:0'],
  ['2001:db8::5:6:7:8:9', '2001:db8:0:5'],
  ['2001:db8:1:2:3:4:5:6', '2001:db8:1:2'],
])('counts %s as %s', (address, key) => expect(sourceKey(address)).toBe(key));
