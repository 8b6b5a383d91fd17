import { expect, it, vi } from 'vitest';
import { Hub } from './hub.js';
import { LoopPlayer, Player } from './player.js';

function hubOf(...parties: { says: number; listening?: boolean }[]) {
  const hub = new Hub();
  const legs = parties.map(({ says, listening = true }, id) => {
    const heard: (number[] | undefined)[] = [];
    const leg = {
      rateHz: 8000,
      listening,
      heard,
      speak: vi.fn(() => new Int16Array(160).fill(says)),
      skip: vi.fn(),
      hear: (frame?: Int16Array) => void heard.push(frame && [...new Set(frame)]),
      close: vi.fn(),
    };
    hub.addLeg(id, leg);
    return leg;
  });
  return { hub, legs };
}

it('lets each leg hear the tools and every leg but itself', () => {
  const { hub, legs } = hubOf({ says: 1 }, { says: 20 }, { says: 300, listening: false });
  hub.addTool(9, { rateHz: 8000, speak: () => new Int16Array(160).fill(4000) });
  hub.tick();
  expect(legs.map((leg) => leg.heard)).toEqual([[[4320]], [[4301]], [undefined]]);
});

it('asks for no audio that nobody would hear', () => {
  const { hub, legs } = hubOf({ says: 1 }, { says: 20, listening: false });
  hub.tick();
  expect(legs.map((leg) => [leg.speak.mock.calls.length, leg.skip.mock.calls.length])).toEqual([
    [0, 1],
    [1, 0],
  ]);
});

it('closes a leg once, whether it is removed or the hub closes', () => {
  const { hub, legs } = hubOf({ says: 1 }, { says: 20 });
  hub.remove(1);
  hub.tick();
  hub.close();
  expect(legs.map((leg) => [leg.heard, leg.close.mock.calls.length])).toEqual([
    [[[0]], 1],
    [[], 1],
  ]);
});

it('plays a clip to its last sample, and finishes once that has been heard', () => {
  const { hub, legs } = hubOf({ says: 1 });
  const onFinished = vi.fn(() => hub.remove(9));
  hub.addTool(9, new Player(new Int16Array(161).fill(5).fill(7, 160), 8000, onFinished));
  hub.tick();
  hub.tick();
  expect(onFinished).not.toHaveBeenCalled();
  hub.tick();
  hub.tick();
  expect(legs[0]!.heard).toEqual([[5], [7, 0], [0], [0]]);
  expect(onFinished).toHaveBeenCalledOnce();
});

it('keeps a leg that is not joined apart, and lets a leg alone hear what is played to it', () => {
  const { hub, legs } = hubOf({ says: 1 }, { says: 20 }, { says: 300 });
  const constant = (value: number) => ({ rateHz: 8000, speak: () => new Int16Array(160).fill(value) });
  hub.join(2, false);
  hub.addTool(7, constant(1000));
  hub.tick();
  hub.addTool(8, constant(2000), 2);
  hub.addTool(9, constant(4000), 0);
  hub.tick();
  hub.remove(8);
  hub.join(2, true);
  hub.tick();
  expect(legs.map((leg) => leg.heard.flat())).toEqual([
    [1020, 5020, 5320],
    [1001, 1001, 1301],
    [0, 2000, 1021],
  ]);
});

it.each([0, 7, 250])('loops a clip of %d samples with no gap', (length) => {
  const player = new LoopPlayer(
    Int16Array.from({ length }, (_, i) => i),
    8000,
  );
  const played = [1, 2, 3, 4].flatMap(() => [...player.speak()]);
  expect(played).toEqual(played.map((_, i) => i % length || 0));
});
