import { expect, it } from 'vitest';
import { SampleRing } from '#audio';
import { Hub } from './hub.js';
import { RingPlayer } from './player.js';
import type { TrackOf } from './protocol.js';
import { Tap } from './tap.js';

const saying = (value: number, rateHz = 8000) => ({
  rateHz,
  speak: () => new Int16Array(rateHz / 50).fill(value),
});

function tapped(
  tracks: TrackOf<number>[],
  { rateHz = 8000, without = undefined as number | undefined, frames = 50 } = {},
) {
  const hub = new Hub();
  const heard: number[] = [];
  for (const [id, value] of [1, 20].entries()) {
    const hear = (frame: Int16Array) => void (heard[id] = frame.at(-1)!);
    hub.addLeg(id, {
      ...saying(value),
      listening: true,
      skip: () => undefined,
      hear,
      close: () => undefined,
    });
  }
  const rings = tracks.map(() => SampleRing.create((frames * rateHz) / 50));
  const tap = new Tap(rateHz, tracks, rings, without);
  hub.addTap(5, tap);
  const tick = () => {
    hub.tick();
    return rings.map((ring) => {
      const frame = new Int16Array(rateHz / 50);
      return ring.read(frame) > 0 ? frame.at(-1) : undefined;
    });
  };
  return { hub, tap, rings, tick, heard };
}

const ALL: TrackOf<number>[] = ['everyone', 'nobody', { said: 0 }, { apartFrom: 0 }, { apartFrom: 1 }];

it.each([8000, 16_000] as const)(
  'gives each track its part of what is said and played, at %d Hz',
  (rateHz) => {
    const { hub, tick } = tapped(ALL, { rateHz });
    hub.addTool(7, saying(300, 16_000));
    hub.addTool(8, saying(4000), 0);
    expect(tick().map((value) => Math.round(value! / 2))).toEqual(
      [4321, 0, 1, 4320, 301].map((value) => expect.closeTo(value / 2, -0.4)),
    );
  },
);

it.each([undefined, 0])('leaves out one feed, played to leg %s, that the legs still hear', (to) => {
  const { hub, tick, heard } = tapped(['everyone', { apartFrom: 0 }], { without: 7 });
  hub.addTool(7, saying(300), to);
  expect([tick(), heard[0]]).toEqual([[21, 20], 320]);
});

it('hears no leg that is muted, apart or gone, though a muted leg hears', () => {
  const { hub, tick, heard } = tapped(ALL);
  hub.mute(0, true);
  expect([tick(), heard]).toEqual([
    [20, 0, 0, 20, 0],
    [20, 0],
  ]);
  hub.join(1, false);
  hub.mute(0, false);
  expect(tick()).toEqual([1, 0, 1, 0, 1]);
  hub.remove(0);
  expect(tick()).toEqual([0, 0, 0, 0, 0]);
});

it('writes nothing while paused or once removed, and can be retuned', () => {
  const { hub, tap, tick } = tapped([{ said: 0 }]);
  tap.pause(true);
  expect(tick()).toEqual([undefined]);
  tap.pause(false);
  tap.retune([{ said: 1 }]);
  expect(tick()).toEqual([20]);
  hub.remove(5);
  expect(tick()).toEqual([undefined]);
});

it('writes the frames that a stall missed, and only whole frames to a ring that is full', () => {
  const { hub, rings } = tapped(['everyone'], { frames: 20.5 });
  hub.tick(15);
  expect(rings[0]!.written).toBe(16 * 160);
  hub.tick(15);
  expect(rings[0]!.written).toBe(20 * 160);
});

it('plays a ring a frame at a time, and its last part after waiting a tick for the rest', () => {
  const ring = SampleRing.create(1000);
  const player = new RingPlayer(ring, 8000);
  ring.write(new Int16Array(200).fill(5));
  expect([1, 2, 3, 4].map(() => player.speak()?.filter(Boolean).length)).toEqual([
    160,
    undefined,
    40,
    undefined,
  ]);
});

it('mixes 100 legs, each without itself', () => {
  const { hub, tick } = tapped(['everyone']);
  const heard = new Set<number>();
  for (let id = 10; id < 108; id++) {
    hub.addLeg(id, { ...saying(id), listening: true, hear: (frame) => void heard.add(frame![0]! + id) });
  }
  expect([tick(), heard]).toEqual([[5754], new Set([5754])]);
});
