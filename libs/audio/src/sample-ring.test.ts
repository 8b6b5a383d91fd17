import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SampleRing } from './sample-ring.js';

it('behaves as a bounded queue through any writes, reads and discards', () => {
  const steps = fc.array(fc.tuple(fc.constantFrom('write', 'write', 'read', 'read', 'discard'), fc.nat(15)), {
    maxLength: 60,
    size: 'max',
  });
  fc.assert(
    fc.property(steps, (all) => {
      const writer = SampleRing.create(11);
      const reader = new SampleRing(writer.memory);
      const queue: number[] = [];
      let written = 0;
      for (const [step, length] of all) {
        const samples = Int16Array.from({ length }, (_, i) => written + i);
        if (step === 'write') {
          const fits = Math.min(length, 11 - queue.length);
          expect(writer.write(samples)).toBe(fits);
          queue.push(...samples.subarray(0, fits));
          written += fits;
        } else if (step === 'read')
          expect([...samples.subarray(0, reader.read(samples))]).toEqual(queue.splice(0, length));
        else {
          writer.discard();
          queue.length = 0;
        }
        expect([reader.available, writer.free, reader.written, writer.consumed]).toEqual([
          queue.length,
          11 - queue.length,
          written,
          written - queue.length,
        ]);
      }
    }),
    { seed: 7 },
  );
});
