import { workerData } from 'node:worker_threads';
import { Clock } from '#platform';
import { openStorage } from '#storage';
import { serve } from '../../media/threads/serve.js';
import type { SegmentProtocol, SegmentThreadData } from './protocol.js';
import { SegmentWriter } from './segment-writer.js';

const { settings, encryptionKey } = workerData as SegmentThreadData;
const storage = await openStorage(settings, { encryptionKey: Buffer.from(encryptionKey) }, new Clock());
const writers = new Map<string, SegmentWriter>();

serve<SegmentProtocol>(() => async (command) => {
  if (command.type === 'finish') {
    writers.get(command.id)?.finish();
    return undefined;
  }
  const writer = new SegmentWriter(command, storage);
  writers.set(command.id, writer);
  return writer.run().finally(() => writers.delete(command.id));
});
