import { expect, test } from 'vitest';
import { LogAlerts, withoutJson } from './log-alerts.js';

const line = (level: number, msg: string, err?: object) => JSON.stringify({ level, msg, err });

test('warnings and errors are alerts, with their cause, and nothing else is', () => {
  const alerts = new LogAlerts();
  expect(alerts.read(line(40, 'Slow'))).toEqual({ level: 'warning', text: 'Slow' });
  expect(alerts.read(line(50, 'Failed', { message: 'no route' }))).toEqual({
    level: 'error',
    text: 'Failed: no route',
  });
  for (const other of [line(30, 'Ready'), 'plain text', '{cut off'])
    expect(alerts.read(other)).toBeUndefined();
});

test('a repeat, and whatever follows five alerts, waits for the next ten seconds', () => {
  let now = 0;
  const alerts = new LogAlerts(() => now);
  const shown = (texts: string[]) => texts.filter((text) => alerts.read(line(50, text)));
  expect(shown(['a', 'a', 'b', 'c', 'd', 'e', 'f'])).toEqual(['a', 'b', 'c', 'd', 'e']);
  now = 10_000;
  expect(shown(['a', 'f'])).toEqual(['a', 'f']);
});

test('last words keep plain text and alerts', () => {
  expect(withoutJson([line(30, 'Ready'), line(50, 'Crashed'), 'at main.js'].join('\n'))).toEqual([
    'Crashed',
    'at main.js',
  ]);
});
