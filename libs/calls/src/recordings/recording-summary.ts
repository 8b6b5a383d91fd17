import { z } from 'zod';
import { RECORDING_CHANNELS, RECORDING_FORMATS } from '../tools/tool-command.js';

/** A recording as its call shows it. */
export const RecordingSummary = z.object({
  id: z.string(),
  status: z.enum(['recording', 'paused', 'processing', 'completed', 'failed']),
  format: z.enum(RECORDING_FORMATS),
  channels: z.enum(RECORDING_CHANNELS),
  duration_ms: z.int().nullable().describe('The length of the file, once it is completed.'),
});
export type RecordingSummary = z.infer<typeof RecordingSummary>;
