import type { OpusDecoderHandle, OpusEncoderHandle } from 'libopus-wasm';
import { WIDEBAND_RATE_HZ } from '../frame.js';
import type { Codec, Decoder, Encoder } from './codec.js';

type Libopus = typeof import('libopus-wasm');

const FORMAT = { sampleRate: WIDEBAND_RATE_HZ, channels: 1 } as const;
const SAMPLES_PER_MS = WIDEBAND_RATE_HZ / 1000;
/** Every length in Opus is a multiple of 2.5 ms, up to 120 ms. */
const GRAIN_SAMPLES = 2.5 * SAMPLES_PER_MS;
const MAX_PACKET_SAMPLES = 120 * SAMPLES_PER_MS;
/** By then its concealment has faded, and running it would only cost CPU. */
const MAX_CONCEALED_SAMPLES = 120 * SAMPLES_PER_MS;
/** It adds the redundancy for FEC only when it is told to expect loss. */
const ENCODING = { bitrate: 32_000, complexity: 2, fec: true, packetLossPercent: 5 };

let loading: Promise<Libopus> | undefined;

/** Opus loads when it is first used. A thread that must not pause then calls this beforehand. */
export function loadOpus(): Promise<Libopus> {
  return (loading ??= import('libopus-wasm').then(async (libopus) => {
    await libopus.loadLibopus();
    return libopus;
  }));
}

/** An encoder's or a decoder's state, which the library hands over a moment after it is asked for. */
class State<Handle extends { free(): void }> {
  readonly #created: Promise<void>;
  #handle: Handle | undefined;
  #failure: Error | undefined;

  constructor(create: (libopus: Libopus) => Promise<Handle>) {
    this.#created = loadOpus()
      .then(create)
      .then(
        (handle) => void (this.#handle = handle),
        (cause: unknown) => void (this.#failure = new Error('Opus could not be started', { cause })),
      );
  }

  get handle(): Handle | undefined {
    if (this.#failure) throw this.#failure;
    return this.#handle;
  }

  free(): void {
    void this.#created.then(() => {
      this.#handle?.free();
      this.#handle = undefined;
    });
  }
}

class OpusEncoder implements Encoder {
  readonly #state = new State<OpusEncoderHandle>(({ createEncoder, Application, Signal }) =>
    createEncoder({ ...FORMAT, ...ENCODING, application: Application.Voip, signal: Signal.Voice }),
  );

  encode(samples: Int16Array): Uint8Array | undefined {
    return this.#state.handle?.encode(samples, { frameSize: samples.length });
  }

  close(): void {
    this.#state.free();
  }
}

class OpusDecoder implements Decoder {
  readonly #state = new State<OpusDecoderHandle>(({ createDecoder }) =>
    createDecoder({ ...FORMAT, maxFrameSize: MAX_PACKET_SAMPLES }),
  );
  #concealed = Infinity;

  decode(payload: Uint8Array, into: Int16Array): void {
    if (this.#fill(into, payload)) this.#concealed = 0;
    else this.conceal(into);
  }

  conceal(into: Int16Array, next?: Uint8Array): boolean {
    const frameSize = Math.ceil(into.length / GRAIN_SAMPLES) * GRAIN_SAMPLES;
    this.#concealed += frameSize;
    const isAudible =
      this.#concealed <= MAX_CONCEALED_SAMPLES &&
      ((next !== undefined && this.#fill(into, next, { decodeFec: true, frameSize })) ||
        this.#fill(into, null, { frameSize }));
    if (!isAudible) into.fill(0);
    return isAudible;
  }

  close(): void {
    this.#state.free();
  }

  /** False for a packet that the library refuses, which is then as good as lost. */
  #fill(into: Int16Array, ...args: Parameters<OpusDecoderHandle['decode']>): boolean {
    const { handle } = this.#state;
    try {
      if (handle) into.set(handle.decode(...args).subarray(0, into.length));
      return handle !== undefined;
    } catch (error) {
      if (error instanceof Error && error.name === 'OpusError') return false;
      throw error;
    }
  }
}

/** RFC 6716 §3.1: the first byte is a configuration (5 bits) | stereo | a code for the number of frames (2 bits). */
const FRAME_MS_BY_CONFIGURATION = [
  [10, 20, 40, 60, 10, 20, 40, 60, 10, 20, 40, 60],
  [10, 20, 10, 20],
  [2.5, 5, 10, 20, 2.5, 5, 10, 20, 2.5, 5, 10, 20, 2.5, 5, 10, 20],
].flat();

function samplesIn(payload: Uint8Array): number {
  const first = payload[0];
  if (first === undefined) return 0;
  const code = first & 3;
  const frames = code === 3 ? (payload[1] ?? 0) & 0x3f : Math.min(code + 1, 2);
  return frames * (FRAME_MS_BY_CONFIGURATION[first >> 3] ?? 0) * SAMPLES_PER_MS;
}

/** Whatever bandwidth and channels the peer sends, we hear them in mono at 16 kHz. */
export const OPUS: Codec = {
  rateHz: WIDEBAND_RATE_HZ,
  // RFC 7587 §4.1.
  clockRateHz: 48_000,
  samplesIn,
  canPack: (ptimeMs) => [10, 20, 40, 60].includes(ptimeMs),
  createEncoder: () => new OpusEncoder(),
  createDecoder: () => new OpusDecoder(),
};
