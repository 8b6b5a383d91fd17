import { daysOf, monthOf } from '#platform';

/** The part of a monthly amount that is due for the rest of the month, counting all of the day of `from`. */
export function prorate(monthly: bigint, from: Date): { part: bigint; share: string } {
  const days = Number(daysOf(monthOf(from)).to.slice(-2));
  const left = days - from.getUTCDate() + 1;
  return {
    part: (monthly * BigInt(left) + BigInt(days - 1)) / BigInt(days),
    share: `${left} of ${days} days`,
  };
}
