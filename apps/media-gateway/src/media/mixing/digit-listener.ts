import { DtmfDetector, RateConverter, SAMPLE_RATE_HZ } from '#audio';
import { parseKeyEvent, PressTracker, type RtpPacket } from '#rtp';
import type { DigitMethod } from './protocol.js';

/** Some gateways send a press as an event and leave its tone in the audio too, about this close together. */
const SAME_PRESS_MS = 300;

/** Reports each of a peer's presses once, whether it comes as telephone events, as a tone, or as both. */
export class DigitListener {
  readonly #converter = new RateConverter();
  #clockRateHz = SAMPLE_RATE_HZ;
  #presses = new PressTracker(this.#clockRateHz);
  #reported: { readonly key: string; readonly method: DigitMethod; heardAtMs: number } | undefined;
  #tones: DtmfDetector | undefined;

  constructor(
    private readonly nowMs: () => number,
    private readonly onDigit: (digit: string, method: DigitMethod) => void,
  ) {}

  configure(clockRateHz: number): void {
    if (clockRateHz !== this.#clockRateHz) this.#presses = new PressTracker(clockRateHz);
    this.#clockRateHz = clockRateHz;
  }

  takeEvent(packet: RtpPacket): void {
    const event = parseKeyEvent(packet.payload);
    if (!event) return;
    if (this.#presses.startsPress(packet, event, this.nowMs())) this.#report(event.key, 'rfc4733');
    this.#stillHeard(event.key, 'rfc4733');
  }

  /** Returns the frame, unless a key sounds in it. Concealment would draw a blip out into a press, so it is not examined. */
  takeAudio(frame: Int16Array | undefined, isConcealed: boolean): Int16Array | undefined {
    this.#tones ??= new DtmfDetector((key) => this.#report(key, 'inband'));
    const sounding = this.#tones.hear(
      this.#converter.convert(isConcealed ? undefined : frame, SAMPLE_RATE_HZ),
    );
    if (this.#tones.held) this.#stillHeard(this.#tones.held, 'inband');
    return sounding ? undefined : frame;
  }

  #report(key: string, method: DigitMethod): void {
    const last = this.#reported;
    if (last?.key === key && last.method !== method && this.nowMs() - last.heardAtMs <= SAME_PRESS_MS) return;
    this.#reported = { key, method, heardAtMs: this.nowMs() };
    this.onDigit(key, method);
  }

  #stillHeard(key: string, method: DigitMethod): void {
    if (this.#reported?.key === key && this.#reported.method === method)
      this.#reported.heardAtMs = this.nowMs();
  }
}
