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

/** Sandbox calls are free, but they use the same gateways as live ones. */
export const SANDBOX_LIMITS = { concurrentCalls: 200, timeLimitSecs: 600 };

export function concurrencyCap(cap: number | null, livemode: boolean): number | null {
  return livemode ? cap : Math.min(cap ?? Infinity, SANDBOX_LIMITS.concurrentCalls);
}

export function concurrencyRefusal(cap: number): Refusal {
  return new Refusal(
    'concurrent_call_cap_exceeded',
    `You may have ${cap} calls at once. Wait for one to end.`,
  );
}

export function dailyCapRefusal(): Refusal {
  return new Refusal(
    'daily_spend_cap_exceeded',
    "Today's spending cap is used up. It resets at midnight UTC.",
  );
}
