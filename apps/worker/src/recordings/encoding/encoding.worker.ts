import { parentPort, workerData } from 'node:worker_threads';
import type { EncodingTask } from './encoder.js';

const { format, ...audio } = workerData as EncodingTask;
const encoder = await (format === 'flac'
  ? (await import('./flac.js')).flacEncoder(audio)
  : (await import('./lossy.js')).lossyEncoder(format, audio));

parentPort?.on('message', (piece: Uint8Array | null) => {
  const bytes = piece ? encoder.encode(new Int16Array(piece.slice().buffer)) : encoder.finish();
  // A view would take all of the encoder's memory with it.
  parentPort?.postMessage(new Uint8Array(bytes));
});
