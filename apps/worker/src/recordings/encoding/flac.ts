import loadFlac from 'libflacjs';
import type { Audio, Encoder } from './encoder.js';

const COMPRESSION_LEVEL = 5;

export async function flacEncoder({ sampleRate, channels, frames }: Audio): Promise<Encoder> {
  // Its WebAssembly build tries to `fetch` a path, which Node refuses. This one is asm.js.
  const flac = loadFlac('release');
  if (!flac.isReady()) await new Promise((resolve) => flac.on('ready', resolve));

  const written: Uint8Array[] = [];
  // A stream's header cannot be mended afterwards, so the length is given now.
  const id = flac.create_libflac_encoder(sampleRate, channels, 16, COMPRESSION_LEVEL, frames, false);
  const take = (succeeded: boolean): Uint8Array => {
    if (!succeeded) throw new Error(`libFLAC failed in state ${flac.FLAC__stream_encoder_get_state(id)}`);
    return Buffer.concat(written.splice(0));
  };
  const status = flac.init_encoder_stream(id, (bytes) => void written.push(bytes.slice()));
  if (status !== 0) throw new Error(`libFLAC did not start, with status ${status}`);
  return {
    encode: (samples) =>
      take(
        flac.FLAC__stream_encoder_process_interleaved(
          id,
          Int32Array.from(samples),
          samples.length / channels,
        ),
      ),
    finish: () => take(flac.FLAC__stream_encoder_finish(id)),
  };
}
