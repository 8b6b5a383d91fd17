import { expect, test } from 'vitest';
import { DAY_MS, HOUR_MS } from '#platform';
import { nextAttemptAt } from './back-off.js';

test.each([0, 1])(
  'with jitter %d, tries start within a second, thin out to hourly and end at 24 hours',
  (jitter) => {
    const start = new Date(0);
    const times = [0];
    for (let next; (next = nextAttemptAt(start, new Date(times.at(-1)!), jitter));)
      times.push(next.getTime());
    const waits = times.slice(1).map((time, i) => time - times[i]!);

    expect(waits[0]).toBeLessThanOrEqual(1000);
    expect(waits.slice(0, -1)).toEqual(waits.slice(0, -1).sort((a, b) => a - b));
    expect(Math.max(...waits)).toBeLessThanOrEqual(HOUR_MS);
    expect(times.at(-1)).toBe(DAY_MS);
    expect(times.length).toBeLessThan(60);
  },
);
