import { crc32 } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { G711 } from './g711.js';

const ramp = Int16Array.from({ length: 65536 }, (_, index) => index - 32768);

describe.each([
  { name: 'PCMA', crc: 0x74719fe4, silence: 0xd5, peak: 32256 },
  { name: 'PCMU', crc: 0xcd170e15, silence: 0xff, peak: 32124 },
] as const)('$name', ({ name, crc, silence, peak }) => {
  const codec = G711[name];

  it('encodes every sample as the ITU-T reference coder does', () => {
    expect(crc32(Uint16Array.from(codec.encode(ramp)))).toBe(crc);
  });

  it('decodes every sample to within half a step of what was encoded', () => {
    const decoded = codec.decode(codec.encode(ramp));
    const wrong = ramp.filter((sample, i) => Math.abs(decoded[i]! - sample) > 8 + Math.abs(sample) / 32);
    expect(wrong).toHaveLength(0);
    expect([decoded[0], decoded.at(-1)]).toEqual([-peak, peak]);
  });

  it('loses nothing more on a second pass', () => {
    const once = codec.decode(codec.encode(ramp));
    expect(codec.decode(codec.encode(once))).toEqual(once);
  });

  it('writes into the buffer it is given', () => {
    const into = new Uint8Array(3);
    codec.encode(new Int16Array(2), into.subarray(1));
    expect([...into]).toEqual([0, silence, silence]);
  });
});
