import { expect, test } from 'vitest';
import { Allowance } from './allowance.js';
import { KeyPresses } from './key-presses.js';

function heard(...signals: [string, 'rfc4733' | 'info' | 'inband', number][]): string {
  const presses = new KeyPresses();
  return signals
    .filter((signal) => presses.isNew(...signal))
    .map(([digit]) => digit)
    .join('');
}

test('a press that comes as an event, a tone and an INFO is one digit', () => {
  expect(heard(['1', 'rfc4733', 0], ['1', 'inband', 40], ['1', 'info', 300])).toBe('1');
});

test('a key that is pressed twice is two digits, however the signals interleave', () => {
  expect(heard(['1', 'rfc4733', 0], ['1', 'rfc4733', 150], ['1', 'info', 160], ['1', 'info', 300])).toBe(
    '11',
  );
});

test('a press by another method, later on, is a new one', () => {
  expect(heard(['1', 'rfc4733', 0], ['2', 'info', 100], ['1', 'info', 1000])).toBe('121');
});

test('a flood is cut to ten a second after its first 64', () => {
  const allowance = new Allowance();
  const taken = (atMs: number) => Array.from({ length: 100 }).filter(() => allowance.take(atMs)).length;
  expect([taken(0), taken(1000), taken(60_000)]).toEqual([64, 10, 64]);
});
