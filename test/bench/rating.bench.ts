import assert from 'node:assert/strict';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { RateDecks } from '#rating';
import { type Benchmark, median, millisecondsFor } from './support/benchmark.js';

const SMALL = 100_000;
const LARGE = 1_000_000;
const ROUNDS = 20;
const LOOK_UPS_A_ROUND = 250;
const CALLER = '+15125550100';

/** Prefixes of 7 to 9 digits, none the start of another, in no order. The stride is coprime to the span. */
function prefixAt(index: number): string {
  return String(2_000_000 + ((index * 4_944_271) % 8_000_000)) + '37'.slice(0, index % 3);
}

const microsAt = (index: number) => 1000 + (index % 900_000);

function deckFile(size: number): Buffer {
  const rows = Array.from(
    { length: size },
    (_, at) => `${prefixAt(at)},0.${String(microsAt(at)).padStart(6, '0')}`,
  );
  return Buffer.from(`prefix,rate\n${rows.join('\n')}`);
}

export default {
  compares: 'a look-up in a deck of 1,000,000 prefixes against one in 100,000',
  target: { atMost: 2 },

  async run({ bootDomain, progress }) {
    // A database to each deck, or the small one would be searched in the large one's index.
    async function prepare(size: number) {
      progress(`Importing ${size.toLocaleString('en-US')} prefixes`);
      const decks = (await bootDomain()).get(RateDecks);
      const file = deckFile(size);
      const stalls = monitorEventLoopDelay();
      stalls.enable();
      const start = performance.now();
      const { id, version } = await decks.import('Benchmark', file);
      const importMs = performance.now() - start;
      stalls.disable();
      assert.equal(version.prefixes, size);

      let asked = 0;
      // What admission calls for every leg. No number is asked for twice, and each answer is checked.
      const round = async () => {
        for (let count = 0; count < LOOK_UPS_A_ROUND; count++) {
          const index = (++asked * 611_953) % size;
          const rates = await decks.ratesFor([id], `+${prefixAt(index).padEnd(12, '5')}`, CALLER);
          assert.equal(rates.get(id)?.rate.ratePerMinuteMicros, BigInt(microsAt(index)));
        }
      };
      await round();
      return { round, importMs, longestStallMs: stalls.max / 1e6, microseconds: [] as number[] };
    }
    const small = await prepare(SMALL);
    const large = await prepare(LARGE);

    progress('Looking up');
    // In turns, so that whatever else the machine is doing weighs on both alike.
    for (let round = 0; round < ROUNDS; round++) {
      for (const deck of round % 2 ? [small, large] : [large, small]) {
        deck.microseconds.push((1000 * (await millisecondsFor(deck.round))) / LOOK_UPS_A_ROUND);
      }
    }
    return {
      measured: { label: 'a look-up in 1,000,000 prefixes', value: median(large.microseconds), unit: 'µs' },
      baseline: { label: 'a look-up in 100,000 prefixes', value: median(small.microseconds), unit: 'µs' },
      also: [
        { label: 'to import 1,000,000 prefixes', value: large.importMs / 1000, unit: 's' },
        { label: "the event loop's longest stall meanwhile", value: large.longestStallMs, unit: 'ms' },
      ],
    };
  },
} satisfies Benchmark;
