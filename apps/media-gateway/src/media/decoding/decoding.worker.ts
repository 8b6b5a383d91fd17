import { decodeWav, UnusableAudioError } from '#audio';
import { serve } from '../threads/serve.js';
import type { DecodingProtocol } from './protocol.js';

serve<DecodingProtocol>(() => async ({ file, maxSeconds }) => {
  try {
    const decoded = await decodeWav(file, maxSeconds);
    const samples = new Int16Array(new SharedArrayBuffer(decoded.byteLength));
    samples.set(decoded);
    return { samples };
  } catch (error) {
    if (error instanceof UnusableAudioError) return { reason: error.reason, message: error.message };
    throw error;
  }
});
