import { DAY_MS, HOUR_MS, SECOND_MS } from '#platform';

const RETRY_FOR_MS = DAY_MS;
const SHORTEST_WAIT_MS = SECOND_MS;
const LONGEST_WAIT_MS = HOUR_MS;

/**
 * When to try again after a failure at `now`, or null to give up. The wait is half the time the
 * delivery has been failing, so a short outage costs a short delay. `jitter`, from 0 to 1, takes up to
 * a fifth off, so that deliveries that failed together do not return together. The last try is at 24 hours.
 */
export function nextAttemptAt(retryingSince: Date, now: Date, jitter: number): Date | null {
  const failingForMs = now.getTime() - retryingSince.getTime();
  if (failingForMs >= RETRY_FOR_MS) return null;
  const waitMs = Math.min(Math.max(failingForMs / 2, SHORTEST_WAIT_MS), LONGEST_WAIT_MS) * (1 - jitter / 5);
  return new Date(retryingSince.getTime() + Math.min(failingForMs + waitMs, RETRY_FOR_MS));
}
