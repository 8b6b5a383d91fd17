import { setImmediate } from 'node:timers/promises';
import { CODECS, type CodecName, loadOpus, tone } from '#audio';
import { OutgoingStream, type RtpPacket } from '#rtp';

export const PAYLOAD_TYPES = { PCMU: 0, PCMA: 8, G722: 9, opus: 111 };

/** An Opus encoder or decoder is ready only a moment after it is made. */
export async function codecsReady(): Promise<void> {
  await loadOpus();
  await setImmediate();
}

/** Gives a function that makes the next 20 ms datagram of a tone. */
export async function singer(name: CodecName, frequencyHz: number, stream = new OutgoingStream()) {
  const { rateHz, clockRateHz } = CODECS[name];
  const encoder = CODECS[name].createEncoder();
  const second = tone(frequencyHz, 1000, { sampleRateHz: rateHz });
  await codecsReady();
  return () => {
    const at = (stream.packets * (rateHz / 50)) % rateHz;
    return stream.next(
      PAYLOAD_TYPES[name],
      encoder.encode(second.subarray(at, at + rateHz / 50))!,
      clockRateHz / 50,
    );
  };
}

/** At the codec's own rate. */
export async function decodeAll(name: CodecName, packets: RtpPacket[]): Promise<number[]> {
  const decoder = CODECS[name].createDecoder();
  await codecsReady();
  const samples = packets.flatMap(({ payload }) => {
    const decoded = new Int16Array(CODECS[name].samplesIn(payload));
    decoder.decode(payload, decoded);
    return [...decoded];
  });
  decoder.close();
  return samples;
}
