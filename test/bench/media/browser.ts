import { setImmediate } from 'node:timers/promises';
import { CODECS, loadOpus, Ticker, tone } from '#audio';
import { OutgoingStream } from '#rtp';
import { PAYLOAD_TYPES } from '../../media/singer.js';
import { joinWithWerift } from '../../support/webrtc-client.js';

const FRAME_SAMPLES = 320;
const OPUS_FRAME_DURATION = 960;

/** A second of a tone, encoded once, so that the pages leave the CPU to the gateway. */
export async function opusSong(): Promise<Uint8Array[]> {
  const encoder = CODECS.opus.createEncoder();
  await loadOpus();
  await setImmediate();
  const samples = tone(700, 1000, { sampleRateHz: 16_000 });
  return Array.from({ length: 50 }, (_, i) =>
    encoder.encode(samples.subarray(i * FRAME_SAMPLES, (i + 1) * FRAME_SAMPLES))!,
  );
}

/** A page's end of a call, with werift for its browser. Resolves to its hang-up. */
export async function joinAsBrowser(
  access: { url: string; token: string },
  song: Uint8Array[],
): Promise<() => Promise<void>> {
  const client = await joinWithWerift(access, 'opus');
  const stream = new OutgoingStream();
  const ticker = new Ticker(() =>
    client.peer.send(
      stream.next(PAYLOAD_TYPES.opus, song[stream.packets % song.length]!, OPUS_FRAME_DURATION),
    ),
  );
  ticker.start();
  return async () => {
    ticker.stop();
    await client.close();
  };
}
