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

// A thread ticks its hubs one after another, so one mixer serves them all.
const mixer = new Mixer();

/** One call's audio: each leg hears the tools and every leg but itself. */
export class Hub {
  readonly #legs = new Map<number, { readonly leg: Leg; voice: Int16Array | undefined }>();
  readonly #tools = new Map<number, Tool>();

  addLeg(id: number, leg: Leg): void {
    this.#legs.set(id, { leg, voice: undefined });
  }

  addTool(id: number, tool: Tool): void {
    this.#tools.set(id, tool);
  }

  leg(id: number): Leg | undefined {
    return this.#legs.get(id)?.leg;
  }

  remove(id: number): void {
    this.leg(id)?.close();
    this.#legs.delete(id);
    this.#tools.delete(id);
  }

  close(): void {
    for (const id of [...this.#legs.keys(), ...this.#tools.keys()]) this.remove(id);
  }

  tick(): void {
    let listeners = 0;
    for (const { leg } of this.#legs.values()) if (leg.listening) listeners++;

    mixer.clear();
    for (const tool of this.#tools.values()) {
      const frame = tool.speak();
      if (frame) mixer.add(frame);
    }
    for (const seat of this.#legs.values()) {
      const isHeard = listeners > (seat.leg.listening ? 1 : 0);
      seat.voice = isHeard ? seat.leg.speak() : undefined;
      if (!isHeard) seat.leg.skip();
      if (seat.voice) mixer.add(seat.voice);
    }
    for (const { leg, voice } of this.#legs.values()) leg.hear(leg.listening ? mixer.mix(voice) : undefined);
  }
}
