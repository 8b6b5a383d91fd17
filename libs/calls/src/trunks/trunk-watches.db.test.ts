import { expect, test } from 'vitest';
import { useDomain } from '../../../../test/support/domain.js';
import { TrunkWatches } from './trunk-watches.js';
import { Trunks } from './trunks.js';

const { get, clock } = useDomain();
const SILENT = { probe: { error: 'No response', roundTripMs: null } };

const probed = () =>
  get(Trunks).create({ name: 'Probed', host: '127.0.0.1', port: 9, probeIntervalSecs: 30 });

test('a trunk has one watcher, until that one stops renewing its lease', async () => {
  const [trunk, watches] = [await probed(), get(TrunkWatches)];
  await get(Trunks).create({ name: 'Unwatched', host: '127.0.0.1', port: 9 });
  const claims = await Promise.all(['a', 'b'].map((id) => watches.claim(id)));
  expect(claims.flat()).toEqual([trunk.id]);

  clock.advance(14_000);
  expect(await watches.claim('c')).toEqual([]);
  clock.advance(1000);
  expect(await watches.claim('c')).toEqual([trunk.id]);
  for (const late of ['a', 'b']) expect(await watches.report(late, trunk, SILENT)).toBeUndefined();
  expect(await watches.report('c', trunk, SILENT)).toBe('down');
});

test('what was found under old settings is forgotten, and cannot be reported late', async () => {
  const [trunk, watches] = [await probed(), get(TrunkWatches)];
  await watches.claim('d');
  await watches.report('d', trunk, SILENT);
  expect((await get(Trunks).update(trunk.id, { priority: 1 })).downSince).not.toBeNull();

  await get(Trunks).update(trunk.id, { port: 10 });
  await watches.report('d', trunk, SILENT);
  expect((await get(Trunks).get(trunk.id)).downSince).toBeNull();
  expect((await watches.findingsOf([trunk.id])).get(trunk.id)).toEqual({});
});
