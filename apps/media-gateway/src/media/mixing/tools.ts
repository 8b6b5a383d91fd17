import { type Mixer, RateConverter, type SampleRate, WIDEBAND_RATE_HZ } from '#audio';

/** Something other than a party that is heard in the call. */
export interface Tool {
  readonly rateHz: SampleRate;
  /** Called on every tick, for a frame that stays valid until the next. It may remove itself from the hub. */
  speak(): Int16Array | undefined;
}

interface Voice {
  readonly tool: Tool;
  readonly converter: RateConverter;
  frame: Int16Array | undefined;
}

/** The tools that one audience hears, and what each said on this tick. */
export class Tools {
  readonly #voices = new Map<number | undefined, Voice>();

  get size(): number {
    return this.#voices.size;
  }

  get hasWideband(): boolean {
    for (const { tool } of this.#voices.values()) if (tool.rateHz === WIDEBAND_RATE_HZ) return true;
    return false;
  }

  add(id: number, tool: Tool): void {
    this.#voices.set(id, { tool, converter: new RateConverter(), frame: undefined });
  }

  remove(id: number): void {
    this.#voices.delete(id);
  }

  speak(rateHz: SampleRate): void {
    for (const voice of this.#voices.values())
      voice.frame = voice.converter.convert(voice.tool.speak(), rateHz);
  }

  frameOf(id: number | undefined): Int16Array | undefined {
    return this.#voices.get(id)?.frame;
  }

  addTo(mixer: Mixer, exceptId?: number): void {
    for (const [id, { frame }] of this.#voices) if (id !== exceptId) mixer.add(frame);
  }
}
