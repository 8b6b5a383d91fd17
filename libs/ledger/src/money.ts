export const MICROS_PER_CENT = 10_000n;

export function centsToMicros(cents: number): bigint {
  return BigInt(cents) * MICROS_PER_CENT;
}

/** For balances: a tenant is never shown money that it does not have. */
export function centsRoundedDown(micros: bigint): number {
  const truncated = micros / MICROS_PER_CENT;
  return Number(micros % MICROS_PER_CENT < 0n ? truncated - 1n : truncated);
}

/** For costs: a tenant is never shown less than it paid. */
export function centsRoundedUp(micros: bigint): number {
  const truncated = micros / MICROS_PER_CENT;
  return Number(micros % MICROS_PER_CENT > 0n ? truncated + 1n : truncated);
}

/** For messages: `$1.50`, `$0.000327`, `-$2.00`. */
export function formatDollars(micros: bigint): string {
  const size = micros < 0n ? -micros : micros;
  const fraction = (size % 1_000_000n)
    .toString()
    .padStart(6, '0')
    .replace(/0{1,4}$/, '');
  return `${micros < 0n ? '-' : ''}$${String(size / 1_000_000n)}.${fraction}`;
}

export function smallest(first: bigint, ...others: bigint[]): bigint {
  return others.reduce((least, amount) => (amount < least ? amount : least), first);
}
