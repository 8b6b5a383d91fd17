export const EVENT_TYPES = [
  'balance.credited',
  'balance.low',
  'call.started',
  'call.ringing',
  'call.answered',
  'call.play_finished',
  'call.ended',
  'call.rated',
  'invoice.created',
  'invoice.paid',
  'number_order.completed',
  'number_order.failed',
  'payment.succeeded',
  'payment.failed',
  'payment.refunded',
  'payment.refund_failed',
  'payment.disputed',
  'payment.dispute_closed',
  'payment.auto_recharge_disabled',
  'webhook.test',
] as const;
export type EventType = (typeof EVENT_TYPES)[number];

/** What a filter may name: a type, a family such as `call.*`, or `*`. */
export const EVENT_PATTERNS: readonly string[] = [
  ...new Set(['*', ...EVENT_TYPES.map(familyOf), ...EVENT_TYPES]),
];

export function matches(patterns: readonly string[], type: string): boolean {
  return patterns.includes('*') || patterns.includes(type) || patterns.includes(familyOf(type));
}

export function typesMatching(patterns: readonly string[]): EventType[] {
  return EVENT_TYPES.filter((type) => matches(patterns, type));
}

function familyOf(type: string): string {
  return type.replace(/\..*/, '.*');
}
