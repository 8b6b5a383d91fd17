import { SAMPLE_RATE_HZ, type SampleRate, UnusableAudioError } from '#audio';
import { Thread } from '../threads/thread.js';
import type { DecodingProtocol } from './protocol.js';

/** Decoded audio in shared memory: any number of hubs, on any thread, play it without a copy. */
export interface Clip {
  readonly samples: Int16Array<SharedArrayBuffer>;
  readonly rateHz: SampleRate;
  readonly durationMs: number;
}

export function clipOf(samples: Int16Array, rateHz: SampleRate = SAMPLE_RATE_HZ): Clip {
  const shared = new Int16Array(new SharedArrayBuffer(samples.byteLength));
  shared.set(samples);
  return { samples: shared, rateHz, durationMs: (samples.length * 1000) / rateHz };
}

/** An hour takes 58 MB at 8 kHz, and twice that at 16. */
const MAX_CLIP_SECONDS = 3600;

/** Decodes files on a thread of its own, where a long one delays no packet and no signalling. */
export class ClipDecoder {
  readonly #thread: Thread<DecodingProtocol>;

  constructor(onError: (error: Error) => void) {
    this.#thread = new Thread({
      name: 'decoding',
      entry: new URL('./decoding.worker.js', import.meta.url),
      workerData: undefined,
      onDeath: onError,
    });
  }

  start(): Promise<void> {
    return this.#thread.start();
  }

  async decode(file: Uint8Array): Promise<Clip> {
    const result = await this.#thread.ask({ file, maxSeconds: MAX_CLIP_SECONDS });
    if ('reason' in result) throw new UnusableAudioError(result.reason, result.message);
    return { ...result, durationMs: (result.samples.length * 1000) / result.rateHz };
  }

  stop(): Promise<void> {
    return this.#thread.stop();
  }
}
