import { expect, test } from 'vitest';
import { addLogContext, createLogger, withLogContext } from './logger.js';

function capture() {
  const lines: any[] = [];
  return { lines, log: createLogger('api', 'info', { write: (line) => void lines.push(JSON.parse(line)) }) };
}

test('ids follow their own request across awaits', async () => {
  const { lines, log } = capture();
  const handle = (id: string) =>
    withLogContext({ request_id: `req_${id}` }, async () => {
      addLogContext({ tenant_id: `ten_${id}` });
      await Promise.resolve();
      log.info({}, id);
    });

  await Promise.all([handle('a'), handle('b')]);

  expect(lines).toMatchObject([
    { msg: 'a', request_id: 'req_a', tenant_id: 'ten_a' },
    { msg: 'b', request_id: 'req_b', tenant_id: 'ten_b' },
  ]);
});

test('what a library attached to an error stays out of the log', () => {
  const { lines, log } = capture();
  const cause = Object.assign(new Error('refused'), { headers: { authorization: 'hunter2' } });

  log.error(
    { err: Object.assign(new Error('query failed', { cause }), { parameters: ['hunter2'] }) },
    'failed',
  );

  expect(lines[0].err).toMatchObject({ message: 'query failed', cause: { message: 'refused' } });
  expect(JSON.stringify(lines)).not.toContain('hunter2');
});
