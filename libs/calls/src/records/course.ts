import type { CallRecord, Leg } from './call.js';
import { isLive } from './status.js';

export type Course = Pick<
  Leg,
  'status' | 'createdAt' | 'answeredAt' | 'endedAt' | 'endReason' | 'endInitiator'
>;

/** The leg that the call is about: the first, unless that is a browser that is there to call someone. */
export function leadOf({ call, legs }: CallRecord): Leg {
  return legs[call.leadPosition] ?? legs[0];
}

/** How a call is going. It is answered when its lead is, or two others are, and over when its last leg is. */
export function courseOf(record: CallRecord): Course {
  const { legs } = record;
  const lead = leadOf(record);
  const talkers = legs
    .filter((leg) => leg.answeredAt)
    .sort((a, b) => Number(a.answeredAt) - Number(b.answeredAt));
  const answeredAt = talkers.find((leg, index) => leg === lead || index === 1)?.answeredAt ?? null;
  const started = { createdAt: lead.createdAt, answeredAt };
  if (legs.some((leg) => leg.endedAt === null)) {
    const status = answeredAt ? 'in_progress' : isLive(lead.status) ? lead.status : 'ringing';
    return { ...started, status, endedAt: null, endReason: null, endInitiator: null };
  }
  const { endedAt, endReason, endInitiator } = (answeredAt && talkers.sort(lastToEnd)[0]) ?? lead;
  return { ...started, status: answeredAt ? 'completed' : lead.status, endedAt, endReason, endInitiator };
}

/** When one party hangs up the system ends the others at the same instant, and it is that party who counts. */
function lastToEnd(a: Leg, b: Leg): number {
  const bySystem = (leg: Leg): number => Number(leg.endInitiator === 'system');
  return Number(b.endedAt) - Number(a.endedAt) || bySystem(a) - bySystem(b);
}
