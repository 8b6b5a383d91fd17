import type { PortProgress } from '#carriers';
import type { Step } from '../orders/workflow.js';

/** An order is where its most backward number is. */
const FROM_MOST_BACKWARD = ['exception', 'in_process', 'foc_confirmed', 'cancel_pending'] as const;

/** Where an order stands, given where each of its unfinished numbers does. Undefined if there are none. */
export function summarise(reports: readonly PortProgress[]): Step | undefined {
  const status = FROM_MOST_BACKWARD.find((candidate) =>
    reports.some((report) => report.status === candidate),
  );
  if (status === undefined) return undefined;
  const deciding = reports.filter((report) => report.status === status);

  const reasons = [...Map.groupBy(deciding, ({ reason }) => reason)].flatMap(([reason, group]) => {
    if (reason === undefined) return [];
    return group.length === reports.length
      ? reason
      : `${group.map(({ e164 }) => e164).join(', ')}: ${reason}`;
  });
  const dates = status === 'foc_confirmed' ? deciding.flatMap(({ focAt }) => focAt?.getTime() ?? []) : [];
  return {
    status,
    reason: reasons.join('\n') || undefined,
    focAt: dates.length === 0 ? undefined : new Date(Math.min(...dates)),
  };
}
