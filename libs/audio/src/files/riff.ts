import { UnusableAudioError } from './unusable-audio.js';

/*
 * A WAV file is "RIFF" | size | "WAVE", then chunks in any order:
 *
 *   id (4 characters) | size (32 bits, little-endian) | body | a pad byte if the size is odd
 */
const FILE_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;

/** Finds the bodies of the `fmt ` and `data` chunks. */
export function findWavChunks(file: Buffer): { format: Buffer; data: Buffer } {
  let format: Buffer | undefined;
  let data: Buffer | undefined;
  let offset = FILE_HEADER_BYTES;
  while (offset + CHUNK_HEADER_BYTES <= file.length) {
    const id = file.toString('latin1', offset, offset + 4);
    const start = offset + CHUNK_HEADER_BYTES;
    let size = file.readUInt32LE(offset + 4);
    // A program that streams a WAV cannot know the size: it writes 0, or more than there is (0xFFFFFFFF).
    if (id === 'data' && size === 0 && !isChunkAt(file, start)) size = file.length - start;
    if (id === 'data') data = file.subarray(start, start + size);
    if (id === 'fmt ') format = file.subarray(start, start + size);
    if (format && data) return { format, data };
    offset = start + size;
    // Some programs leave the pad byte out.
    if (size % 2 === 1 && file[offset] === 0) offset++;
  }
  throw new UnusableAudioError(
    'damaged',
    `The WAV file is damaged or cut short: it has no ${format ? 'data' : 'format'} chunk.`,
  );
}

function isChunkAt(file: Buffer, offset: number): boolean {
  const room = file.length - offset - CHUNK_HEADER_BYTES;
  return (
    room >= 0 &&
    /^[\w ]{4}$/.test(file.toString('latin1', offset, offset + 4)) &&
    file.readUInt32LE(offset + 4) <= room
  );
}
