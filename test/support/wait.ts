import { setTimeout as sleep } from 'node:timers/promises';

type Falsy = false | 0 | '' | null | undefined;

/**
 * Polls until `check` gives something truthy, and returns that. A check that throws counts as "not yet", and
 * its last error is the cause of the time-out.
 */
export async function until<T>(
  check: () => T | Falsy | Promise<T | Falsy>,
  { timeoutMs = 20_000, intervalMs = 50 } = {},
): Promise<T> {
  const deadline = performance.now() + timeoutMs;
  for (;;) {
    let cause: unknown;
    try {
      const value = await check();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
    if (performance.now() > deadline) {
      throw new Error(`Still not true after ${timeoutMs} ms: ${check.toString()}`, { cause });
    }
    await sleep(intervalMs);
  }
}
