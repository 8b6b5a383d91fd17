import { decodeAudio, UnusableAudioError } from '#audio';
import { serve } from '../threads/serve.js';
import type { DecodingProtocol } from './protocol.js';

serve<DecodingProtocol>(() => async ({ file, maxSeconds }) => {
  try {
    const { samples: decoded, rateHz } = await decodeAudio(file, { maxSeconds });
    const samples = new Int16Array(new SharedArrayBuffer(decoded.byteLength));
    samples.set(decoded);
    return { samples, rateHz };
  } catch (error) {
    if (error instanceof UnusableAudioError) return { reason: error.reason, message: error.message };
    throw error;
  }
});
