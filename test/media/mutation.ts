import fc from 'fast-check';

/** Valid datagrams with a few bytes changed, and perhaps cut short or run on. */
export function mutated(valid: fc.Arbitrary<Buffer>): fc.Arbitrary<Buffer> {
  // Half of the changes go to the first word, where the flags and lengths are.
  const changes = fc.array(fc.tuple(fc.oneof(fc.nat(3), fc.nat()), fc.nat(255)), { maxLength: 4 });
  return fc
    .tuple(valid, changes, fc.option(fc.nat(), { freq: 2 }), fc.uint8Array({ maxLength: 8 }))
    .map(([datagram, edits, cut, tail]) => {
      const copy = Buffer.from(datagram);
      for (const [at, value] of edits) copy[at % copy.length] = value;
      return cut === null ? copy : Buffer.concat([copy.subarray(0, cut % copy.length), tail]);
    });
}

/** Counts the reads of a datagram and of every part of it, as a measure of work that needs no clock. */
export function countReads(datagram: Buffer, tally = { reads: 0 }): () => number {
  for (const name of ['readUInt8', 'readUInt16BE', 'readUInt32BE', 'readIntBE', 'subarray'] as const) {
    const original = datagram[name].bind(datagram) as (...args: unknown[]) => unknown;
    Object.defineProperty(datagram, name, {
      value: (...args: unknown[]) => {
        tally.reads++;
        const result = original(...args);
        if (Buffer.isBuffer(result)) countReads(result, tally);
        return result;
      },
    });
  }
  return () => tally.reads;
}
