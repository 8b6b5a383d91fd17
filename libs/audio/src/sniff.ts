/** Enough of a file's start to tell what it is. */
const SIGNATURE_BYTES = 12;

export function signatureOf(file: Uint8Array): string {
  return String.fromCharCode(...file.subarray(0, SIGNATURE_BYTES));
}

/** What a file claims to be by its first bytes. Only decoding it shows whether it is sound. */
export function sniffAudio(file: Uint8Array): 'wav' | 'mp3' | undefined {
  const signature = signatureOf(file);
  if (/^RIFF.{4}WAVE/s.test(signature)) return 'wav';
  return signature.startsWith('ID3') || startsWithMp3Frame(file) ? 'mp3' : undefined;
}

/*
 * ISO/IEC 11172-3 §2.4.1.3
 *
 *   sync (11 bits, all set) | version (2) | layer (2) | no CRC (1) | bit rate (4) | sample rate (2) | …
 */
function startsWithMp3Frame([first = 0, second = 0, third = 0]: Uint8Array): boolean {
  const isLayerThree = first === 0xff && (second & 0xe6) === 0xe2;
  const hasReservedValue = (second & 0x18) === 0x08 || (third & 0xf0) === 0xf0 || (third & 0x0c) === 0x0c;
  return isLayerThree && !hasReservedValue;
}
