import { Limiter, type Mixer, RateConverter, type SampleRate } from '#audio';
import type { Leg } from './leg.js';
import { Tools } from './tools.js';

/** A leg's place in a hub, whose rate may not be its own. */
export class Seat {
  /** Those that this leg alone hears. */
  readonly tools = new Tools();
  muted = false;
  /** What the others hear of it on this tick, at the hub's rate. */
  voice: Int16Array | undefined;
  readonly #mouth = new RateConverter();
  readonly #ear = new RateConverter();
  readonly #limiter = new Limiter();

  constructor(
    readonly leg: Leg,
    public joined: boolean,
  ) {}

  speak(rateHz: SampleRate, hasAudience: boolean): void {
    const isHeard = hasAudience && this.joined && !this.muted;
    if (!isHeard) this.leg.skip();
    this.voice = this.#mouth.convert(isHeard ? this.leg.speak() : undefined, rateHz);
    this.tools.speak(rateHz);
  }

  /** Its mix is made in `earpiece`. */
  hear(room: Mixer, earpiece: Mixer, rateHz: SampleRate): void {
    const { leg } = this;
    if (!leg.listening) {
      leg.hear(undefined);
      return;
    }
    if (this.joined) earpiece.copy(room);
    else earpiece.clear(rateHz);
    earpiece.subtract(this.voice);
    this.tools.addTo(earpiece);
    leg.hear(this.#ear.convert(earpiece.mix(this.#limiter), leg.rateHz));
  }
}
