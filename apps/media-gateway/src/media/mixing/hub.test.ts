import { expect, it, vi } from 'vitest';
import { Hub } from './hub.js';
import { Player } from './player.js';

function hubOf(...parties: { says: number; listening?: boolean }[]) {
  const hub = new Hub();
  const legs = parties.map(({ says, listening = true }, id) => {
    const heard: (number[] | undefined)[] = [];
    const leg = {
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
  hub.addTool(9, { speak: () => new Int16Array(160).fill(4000) });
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
  hub.addTool(9, new Player(new Int16Array(161).fill(5).fill(7, 160), onFinished));
  hub.tick();
  hub.tick();
  expect(onFinished).not.toHaveBeenCalled();
  hub.tick();
  hub.tick();
  expect(legs[0]!.heard).toEqual([[5], [7, 0], [0], [0]]);
  expect(onFinished).toHaveBeenCalledOnce();
});
