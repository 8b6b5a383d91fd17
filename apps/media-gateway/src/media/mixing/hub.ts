import { Mixer } from '#audio';

/** A party to the call, whatever carries its audio. On every tick it is asked to `speak` or `skip`, then to `hear`. */
export interface Leg {
  /** Whether what it hears goes anywhere. */
  readonly listening: boolean;
  /** The party's next frame, valid until the next tick; nothing when it is silent. */
  speak(): Int16Array | undefined;
  /** Passes over the next frame, which nobody would hear. */
  skip(): void;
  /** `frame` is valid only during the call, and absent when the leg is not listening. */
  hear(frame: Int16Array | undefined): void;
  close(): void;
}

/** Something other than a party that is heard in the call. */
export interface Tool {
  /** Called on every tick. It may remove itself from the hub. */
  speak(): Int16Array | undefined;
}

interface Seat {
  readonly leg: Leg;
  /** The tools that this leg alone hears. */
  readonly tools: Map<number, Tool>;
  joined: boolean;
  voice: Int16Array | undefined;
}

// A thread ticks its hubs one after another, so one pair of mixers serves them all.
const room = new Mixer();
const earpiece = new Mixer();

/** One call's audio: each joined leg hears the tools and every joined leg but itself. */
export class Hub {
  readonly #seats = new Map<number, Seat>();
  readonly #tools = new Map<number, Tool>();

  addLeg(id: number, leg: Leg, joined = true): void {
    this.#seats.set(id, { leg, tools: new Map(), joined, voice: undefined });
  }

  /** With `legId`, only that leg hears it, joined or not, and it goes when the leg does. */
  addTool(id: number, tool: Tool, legId?: number): void {
    (legId === undefined ? this.#tools : this.#seats.get(legId)?.tools)?.set(id, tool);
  }

  leg(id: number): Leg | undefined {
    return this.#seats.get(id)?.leg;
  }

  join(id: number, joined: boolean): void {
    const seat = this.#seats.get(id);
    if (seat) seat.joined = joined;
  }

  remove(id: number): void {
    this.leg(id)?.close();
    this.#seats.delete(id);
    this.#tools.delete(id);
    for (const { tools } of this.#seats.values()) tools.delete(id);
  }

  close(): void {
    for (const id of [...this.#seats.keys(), ...this.#tools.keys()]) this.remove(id);
  }

  tick(): void {
    let listeners = 0;
    for (const { leg, joined } of this.#seats.values()) if (joined && leg.listening) listeners++;

    gather(room, this.#tools);
    for (const seat of this.#seats.values()) {
      const isHeard = seat.joined && listeners > (seat.leg.listening ? 1 : 0);
      seat.voice = isHeard ? seat.leg.speak() : undefined;
      if (!isHeard) seat.leg.skip();
      if (seat.voice) room.add(seat.voice);
    }
    for (const seat of this.#seats.values()) seat.leg.hear(mixFor(seat));
  }
}

function mixFor({ leg, tools, joined, voice }: Seat): Int16Array | undefined {
  if (joined && tools.size === 0) return leg.listening ? room.mix(voice) : undefined;
  gather(earpiece, tools);
  if (joined) earpiece.add(room.mix(voice));
  return leg.listening ? earpiece.mix() : undefined;
}

function gather(mixer: Mixer, tools: ReadonlyMap<number, Tool>): void {
  mixer.clear();
  for (const tool of tools.values()) {
    const frame = tool.speak();
    if (frame) mixer.add(frame);
  }
}
