import { expect, onTestFinished, test } from 'vitest';
import { until } from '../../../../test/support/wait.js';
import { type Observer, Supervised } from './supervised.js';

function supervise(script: string, observer: Observer = {}) {
  const lines: string[] = [];
  const supervised = new Supervised(
    { name: 'fake', command: process.execPath, args: ['-e', script], readyWhen: { line: /^ready$/ } },
    { ...observer, onLine: (line) => lines.push(line) },
  );
  onTestFinished(() => supervised.stop());
  return { supervised, lines };
}

test('a program with wrong settings is not tried again, and its message is the error', async () => {
  const { supervised, lines } = supervise(`console.error('PORT is not set.'); process.exit(78)`);
  await expect(supervised.start()).rejects.toThrow(/^PORT is not set\.$/);
  expect(lines).toHaveLength(1);
});

test('a program that keeps dying at its first boot fails the start with its last words', async () => {
  const { supervised, lines } = supervise(`console.error('no disk'); process.exit(3)`);
  await expect(supervised.start()).rejects.toThrow('fake exited with code 3 while starting.\nno disk');
  expect(lines).toHaveLength(3);
});

test('a program that dies later is restarted, each time after a longer wait', async () => {
  const waits: number[] = [];
  const { supervised, lines } = supervise(`console.log('ready'); setInterval(() => {}, 1000)`, {
    onDeath: (_, restartInMs) => waits.push(restartInMs),
  });
  await supervised.start();
  for (const boots of [2, 3]) {
    process.kill(supervised.pid!, 'SIGKILL');
    await until(() => lines.length === boots);
  }
  expect(waits).toEqual([250, 500]);
});

test('a stop lets the program finish, and is not taken for a death', async () => {
  const deaths: unknown[] = [];
  const script = `
    process.on('SIGTERM', () => { console.log('goodbye'); process.exit(); });
    console.log('ready');
    setInterval(() => {}, 1000)`;
  const { supervised, lines } = supervise(script, { onDeath: (exit) => deaths.push(exit) });
  await supervised.start();
  await supervised.stop();
  expect(lines).toEqual(['ready', 'goodbye']);
  expect(deaths).toEqual([]);
});
