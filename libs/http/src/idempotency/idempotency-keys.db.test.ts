import { expect, test } from 'vitest';
import { HOUR_MS, SECOND_MS } from '#platform';
import { useDomain } from '../../../../test/support/domain.js';
import { IdempotencyKeys } from './idempotency-keys.js';
import { IdempotencyModule } from './idempotency.module.js';

const { get, clock } = useDomain({ modules: [IdempotencyModule] });
const claim = (key: string, request = 'a'): Promise<any> =>
  get(IdempotencyKeys).claim('owner', key, Buffer.from(request));

test('a reply is kept for 24 hours, and then the key is free for any request', async () => {
  const { operationId } = await claim('kept');
  await get(IdempotencyKeys).finish(operationId, { status: 201, body: { id: 1 } });

  clock.advance(23 * HOUR_MS);
  expect(await claim('kept')).toEqual({ replay: { status: 201, body: { id: 1 } } });
  clock.advance(HOUR_MS);
  expect((await claim('kept', 'b')).operationId).toSatisfy(
    (id) => typeof id === 'string' && id !== operationId,
  );
});

test('an operation that never finished is taken up again once its lease runs out', async () => {
  const first = await claim('crashed');

  await expect(claim('crashed')).rejects.toMatchObject({ code: 'idempotency_key_in_use' });
  clock.advance(5 * SECOND_MS);
  expect(await claim('crashed')).toEqual(first);
});
