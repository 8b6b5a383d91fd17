import { centsToMicros, formatDollars } from '#ledger';
import { countryOf } from '#numbers';
import { Refusal } from '#platform';
import type { Quota } from '#tenancy';

export function requireDestinationAllowed(quota: Quota, to: string): void {
  const blocked = (why: string): Refusal =>
    new Refusal('destination_blocked', `${to} cannot be called: ${why}. GET /v1/quota shows your limits.`);

  const prefix = quota.prefixes_blocked.find((candidate) => to.startsWith(candidate));
  if (prefix !== undefined) throw blocked(`the prefix ${prefix} is blocked`);

  const country = countryOf(to) ?? 'no country';
  if (quota.countries_blocked.includes(country)) throw blocked(`it is in ${country}, which is blocked`);
  if (quota.countries_allowed.length > 0 && !quota.countries_allowed.includes(country)) {
    throw blocked(`it is in ${country}, and only ${quota.countries_allowed.join(', ')} may be called`);
  }
}

export function concurrencyRefusal(cap: number): Refusal {
  return new Refusal(
    'concurrent_call_cap_exceeded',
    `You may have ${cap} calls at once. Wait for one to end.`,
  );
}

/** What is left of today's cap, which must cover `neededMicros`. */
export function leftToSpendToday(capCents: number, spentMicros: bigint, neededMicros: bigint): bigint {
  const capMicros = centsToMicros(capCents);
  const leftMicros = capMicros - spentMicros;
  if (leftMicros >= neededMicros) return leftMicros;
  throw new Refusal(
    'daily_spend_cap_exceeded',
    `Today's spending cap of ${formatDollars(capMicros)} is used up. It resets at midnight UTC.`,
  );
}
