import type { Recording } from './recording.js';

/**
 * Until it is encoded, a recording is a run of segments in storage: interleaved 16-bit little-endian samples,
 * numbered from 0 with no gap. Each but the last is exactly this long.
 */
export const SEGMENT_SECONDS = 5;

type Named = Pick<Recording, 'id' | 'tenantId'>;

/** A segment's key is this and its number. */
export function segmentPrefixOf({ tenantId, id }: Named): string {
  return `recording-segments/${tenantId}/${id}.`;
}

export function fileKeyOf({ tenantId, id }: Named): string {
  return `recordings/${tenantId}/${id}`;
}
