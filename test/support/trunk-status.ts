import type { Stack } from './stack.js';
import { operator } from './tenants.js';
import { until } from './wait.js';

export function untilStatus(
  stack: Stack,
  trunk: { id: string },
  holds: (status: any) => boolean,
  timeoutMs?: number,
): Promise<any> {
  return until(
    async () => {
      const { status } = await operator(stack).get(`/admin/v1/trunks/${trunk.id}`);
      if (!holds(status)) throw new Error(`Its status is ${JSON.stringify(status)}`);
      return status;
    },
    { timeoutMs },
  );
}
