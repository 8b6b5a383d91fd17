import { expect, test, vi } from 'vitest';
import { KeyedLimiter } from './keyed-limiter.js';

test("a key's tasks wait in order for a place, which a failure also frees, and other keys do not wait", async () => {
  const limiter = new KeyedLimiter(2);
  const started: string[] = [];
  const first = Promise.withResolvers<undefined>();
  const run = (key: string, name: string, until: Promise<unknown> = new Promise(() => undefined)) =>
    limiter.run(key, () => (started.push(name), until));

  const failing = expect(run('busy', 'a', first.promise)).rejects.toThrow();
  for (const name of ['b', 'c', 'd']) void run('busy', name);
  void run('quiet', 'other');
  expect(started).toEqual(['a', 'b', 'other']);

  first.reject(new Error());
  await failing;
  await vi.waitFor(() => expect(started).toEqual(['a', 'b', 'other', 'c']));
});
