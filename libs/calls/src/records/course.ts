import type { CallRecord, Leg } from './call.js';
import { isLive } from './status.js';

export type Course = Pick<
  Leg,
  'status' | 'createdAt' | 'answeredAt' | 'endedAt' | 'endReason' | 'endInitiator'
>;

/** How a call is going. It is answered when its first leg is, and over when its last leg is. */
export function courseOf(legs: CallRecord['legs']): Course {
  const [first] = legs;
  const { status, createdAt, answeredAt } = first;
  if (legs.some((leg) => leg.endedAt === null)) {
    const liveStatus = isLive(status) ? status : answeredAt ? 'in_progress' : 'ringing';
    return { status: liveStatus, createdAt, answeredAt, endedAt: null, endReason: null, endInitiator: null };
  }
  const talkers = answeredAt ? legs.filter((leg) => leg.answeredAt) : [];
  const { endedAt, endReason, endInitiator } = talkers.sort(lastToEnd)[0] ?? first;
  return { status, createdAt, answeredAt, endedAt, endReason, endInitiator };
}

/** When one party hangs up the system ends the others at the same instant, and it is that party who counts. */
function lastToEnd(a: Leg, b: Leg): number {
  const bySystem = (leg: Leg): number => Number(leg.endInitiator === 'system');
  return Number(b.endedAt) - Number(a.endedAt) || bySystem(a) - bySystem(b);
}
