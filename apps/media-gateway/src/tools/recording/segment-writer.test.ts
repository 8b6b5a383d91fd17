import type { Readable } from 'node:stream';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { SampleRing } from '#audio';
import { SegmentWriter } from './segment-writer.js';

const SEGMENT = 100;

beforeEach(() => void vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] }));
afterEach(() => void vi.useRealTimers());

function recording() {
  const rings = [SampleRing.create(6 * SEGMENT), SampleRing.create(6 * SEGMENT)];
  const files = new Map<string, number[]>();
  const storage = {
    state: 'up' as 'up' | 'down' | 'hung',
    async put(key: string, content: Readable) {
      if (this.state === 'down') throw new Error('It is down');
      if (this.state === 'hung') await new Promise(() => undefined);
      files.set(key, [...new Int16Array(content.read().buffer)]);
    },
  };
  const plan = {
    id: 'rec',
    keyPrefix: 's.',
    segmentSamples: SEGMENT,
    rings: rings.map(({ memory }) => memory),
  };
  const writer = new SegmentWriter(plan, storage);
  const said: number[] = [];
  const talk = async (samples: number) => {
    for (let i = 0; i < samples; i++) {
      const sample = said.length + 1;
      said.push(sample, -sample);
      rings[0]!.write(Int16Array.of(sample));
      rings[1]!.write(Int16Array.of(-sample));
      if (i % 5 === 4) await vi.advanceTimersByTimeAsync(250);
    }
  };
  return { writer, outcome: writer.run(), storage, files, said, talk };
}

test('an outage that the rings can hold loses nothing', async () => {
  const { writer, outcome, storage, files, said, talk } = recording();
  await talk(150);
  storage.state = 'down';
  await talk(500);
  storage.state = 'up';
  await talk(80);
  writer.finish();

  expect(await outcome).toEqual({ segments: 8 });
  expect([...files.values()].map(({ length }) => length / 2)).toEqual([...Array(7).fill(SEGMENT), 30]);
  expect([...files.values()].flat()).toEqual(said);
});

test.each(['down', 'hung'] as const)(
  'it gives up before there is a hole, when storage stays %s',
  async (state) => {
    const { outcome, storage, files, talk } = recording();
    await talk(150);
    storage.state = state;
    await talk(650);
    storage.state = 'up';
    await talk(100);

    expect(await outcome).toEqual({ segments: 1, problem: expect.any(String) });
    expect([...files.keys()]).toEqual(['s.0']);
  },
);
