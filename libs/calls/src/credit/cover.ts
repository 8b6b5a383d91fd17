import { chargeFor, type Tariff } from '#rating';

/** How much of a leg is provided for, in advance of its being talked. */
export interface Cover {
  /** Seconds from the answer. Always a length that the rate's increments can bill. */
  readonly paidSeconds: number;
  /** How many of those are set aside from the plan's included minutes. A hold covers the rest. */
  readonly includedSeconds: number;
}

/** What there is to extend a cover with, beyond what it has already. */
interface Means {
  readonly micros: bigint;
  readonly includedSeconds: number;
}

export const NO_COVER: Cover = { paidSeconds: 0, includedSeconds: 0 };

export function holdFor(tariff: Tariff, { paidSeconds, includedSeconds }: Cover): bigint {
  return paidSeconds === 0 ? 0n : chargeFor(tariff, paidSeconds * 1000, includedSeconds).costMicros;
}

/** The longest cover, up to `wantedSeconds` of talk, that the means allow. Included minutes go first. */
export function extendCover(tariff: Tariff, current: Cover, wantedSeconds: number, means: Means): Cover {
  const budgetMicros = holdFor(tariff, current) + (means.micros > 0n ? means.micros : 0n);
  const coverOf = (talkSeconds: number): Cover => {
    const paidSeconds = chargeFor(tariff, talkSeconds * 1000).billedSeconds;
    return {
      paidSeconds,
      includedSeconds: Math.min(paidSeconds, current.includedSeconds + means.includedSeconds),
    };
  };

  // The cost never falls as the talk gets longer, so the last affordable second can be found by halving.
  let [affordable, tooDear] = [current.paidSeconds, wantedSeconds + 1];
  while (tooDear - affordable > 1) {
    const middle = Math.floor((affordable + tooDear) / 2);
    if (holdFor(tariff, coverOf(middle)) <= budgetMicros) affordable = middle;
    else tooDear = middle;
  }
  return affordable === current.paidSeconds ? current : coverOf(affordable);
}
