import { COLUMNS_HZ, KEYS, ROWS_HZ } from './dtmf.js';
import { FRAME_SAMPLES } from './frame.js';
import { Goertzel } from './goertzel.js';

/** 13 ms, which puts each row near a null of its neighbours' filters. One is measured every 10 ms. */
const WINDOW_SAMPLES = 106;
const HOP_SAMPLES = FRAME_SAMPLES / 2;
const KEPT_SAMPLES = WINDOW_SAMPLES - HOP_SAMPLES;

// ITU-T Q.24: a tone of 40 ms is a press and one of 23 ms is not; a pause of 40 ms parts two presses.
const WINDOWS_TO_PRESS = 3;
/** One lost packet does not part them. */
const WINDOWS_TO_RELEASE = 4;
/** Between the 1.5% that must be accepted and the 3.5% that must not. */
const MAX_FREQUENCY_ERROR = 0.025;
/** A line may weaken the column by 8 dB or the row by 4. The filters leak, so each gets 2 dB more. */
const MAX_ROW_OVER_COLUMN = 10 ** (10 / 10);
const MAX_COLUMN_OVER_ROW = 10 ** (6 / 10);
/** About -36 dBm0 for each of the two. */
const MIN_ENERGY = (WINDOW_SAMPLES * 360 ** 2) / 2;
/** The share of the window's energy that the two tones hold. A voice spreads its own over many harmonics. */
const MIN_PURITY = 0.7;
/** So unlike a voice that it is worth cutting before it has lasted long enough to be a press. */
const SURE_PURITY = 0.9;

// A thread measures one window at a time, so these serve all its detectors.
const rows = ROWS_HZ.map((hz) => new Goertzel(hz));
const columns = COLUMNS_HZ.map((hz) => new Goertzel(hz));

interface Sighting {
  readonly key: string;
  readonly purity: number;
  readonly tones: readonly { readonly radiansPerSample: number; readonly phase: number }[];
}

/** Hears keys in one party's audio, once for each press. */
export class DtmfDetector {
  readonly #samples = new Int16Array(KEPT_SAMPLES + FRAME_SAMPLES);
  readonly #windows = [0, HOP_SAMPLES].map((at) => this.#samples.subarray(at, at + WINDOW_SAMPLES));
  /** The latest windows, if they all showed one key. */
  #sightings: Sighting[] = [];
  #held: string | undefined;
  #windowsWithout = 0;

  constructor(private readonly onPress: (key: string) => void) {}

  /** The key that is down. */
  get held(): string | undefined {
    return this.#held;
  }

  /** Takes each frame in turn, or nothing for silence. Returns whether a key sounds in it. */
  hear(frame: Int16Array | undefined): boolean {
    this.#samples.copyWithin(0, FRAME_SAMPLES);
    if (frame) this.#samples.set(frame, KEPT_SAMPLES);
    else this.#samples.fill(0, KEPT_SAMPLES);
    let sounding = false;
    for (const window of this.#windows) {
      const sighting = sight(window);
      this.#follow(sighting);
      sounding ||= this.#held !== undefined || (sighting?.purity ?? 0) >= SURE_PURITY;
    }
    return sounding;
  }

  #follow(sighting: Sighting | undefined): void {
    if (sighting?.key === this.#held) this.#windowsWithout = 0;
    else if (++this.#windowsWithout >= WINDOWS_TO_RELEASE) this.#held = undefined;

    if (this.#sightings[0]?.key !== sighting?.key) this.#sightings = [];
    if (!sighting || sighting.key === this.#held) return;
    this.#sightings = [...this.#sightings, sighting].slice(-WINDOWS_TO_PRESS);
    if (this.#sightings.length < WINDOWS_TO_PRESS || !isInTune(this.#sightings)) return;
    this.#held = sighting.key;
    this.#windowsWithout = 0;
    this.onPress(sighting.key);
  }
}

function sight(window: Int16Array): Sighting | undefined {
  let total = 0;
  for (let i = 0; i < WINDOW_SAMPLES; i++) total += (window[i] ?? 0) ** 2;
  if (total < 2 * MIN_ENERGY) return undefined;

  const row = strongest(rows, window);
  if (row.energy < MIN_ENERGY) return undefined;
  const column = strongest(columns, window);
  const purity = (row.energy + column.energy) / total;
  const isKey =
    column.energy >= MIN_ENERGY &&
    purity >= MIN_PURITY &&
    row.energy <= column.energy * MAX_ROW_OVER_COLUMN &&
    column.energy <= row.energy * MAX_COLUMN_OVER_ROW;
  if (!isKey) return undefined;
  return {
    key: KEYS.charAt(rows.indexOf(row) * columns.length + columns.indexOf(column)),
    purity,
    tones: [row, column].map(({ radiansPerSample, phase }) => ({ radiansPerSample, phase })),
  };
}

function strongest(filters: readonly Goertzel[], window: Int16Array): Goertzel {
  for (const filter of filters) filter.measure(window);
  return filters.reduce((best, next) => (next.energy > best.energy ? next : best));
}

/** A window is too short to tell a frequency finely, but the drift of its phase from one to the next does. */
function isInTune(sightings: readonly Sighting[]): boolean {
  return [0, 1].every((which) => {
    const tones = sightings.flatMap((sighting) => sighting.tones[which] ?? []);
    let error = 0;
    tones.reduce((previous, tone) => {
      const expected = tone.radiansPerSample * HOP_SAMPLES;
      const drift = tone.phase - previous.phase - expected;
      error += Math.atan2(Math.sin(drift), Math.cos(drift)) / expected;
      return tone;
    });
    return Math.abs(error / (tones.length - 1)) <= MAX_FREQUENCY_ERROR;
  });
}
