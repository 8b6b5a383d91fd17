import { z } from 'zod';
import { E164, MINUTE_MS } from '#platform';
import { chargeFor, perSecond, type Tariff } from './rate.js';

export const QuoteResource = z
  .object({
    to: E164,
    from: E164.nullable(),
    currency: z.literal('USD'),
    rate_per_minute_micros: z.int().meta({ example: 19_600 }),
    connection_fee_micros: z
      .int()
      .meta({ description: 'Charged once, if the call is answered.', example: 0 }),
    first_increment_seconds: z.int().meta({ example: 1 }),
    next_increment_seconds: z.int().meta({ example: 1 }),
  })
  .meta({ id: 'Rate' });
export type QuoteResource = z.infer<typeof QuoteResource>;

/** A tariff as its tenant may see it. Each price is rounded up by itself, so a call never costs more than quoted. */
export function presentQuote(to: string, from: string | undefined, tariff: Tariff): QuoteResource {
  const markedUp = (micros: bigint): number =>
    Number(
      chargeFor({ ...perSecond(micros), markupPercentBps: tariff.markupPercentBps }, MINUTE_MS).costMicros,
    );
  return {
    to,
    from: from ?? null,
    currency: 'USD',
    rate_per_minute_micros: markedUp(tariff.ratePerMinuteMicros),
    connection_fee_micros: markedUp(tariff.connectionFeeMicros),
    first_increment_seconds: tariff.firstIncrementSeconds,
    next_increment_seconds: tariff.nextIncrementSeconds,
  };
}
