const LIVE_STATUSES = ['queued', 'connecting', 'ringing', 'in_progress'] as const;
const FINAL_STATUSES = ['completed', 'busy', 'no_answer', 'canceled', 'failed'] as const;
export const CALL_STATUSES = [...LIVE_STATUSES, ...FINAL_STATUSES] as const;

export type LiveStatus = (typeof LIVE_STATUSES)[number];
type FinalStatus = (typeof FINAL_STATUSES)[number];
export type CallStatus = LiveStatus | FinalStatus;

/** Where a leg may go before it ends. It may end from any of these. */
const NEXT: Record<LiveStatus, readonly LiveStatus[]> = {
  queued: ['connecting'],
  connecting: ['ringing', 'in_progress'],
  ringing: ['in_progress'],
  in_progress: [],
};

/** Each reason for which a leg ends, with the status it leaves on a leg that was never answered. */
const UNANSWERED_STATUS = {
  hangup: 'canceled',
  canceled: 'canceled',
  transferred: 'canceled',
  answered_elsewhere: 'canceled',
  busy: 'busy',
  rejected: 'busy',
  no_answer: 'no_answer',
  device_offline: 'no_answer',
  not_admitted: 'failed',
  channels_exhausted: 'failed',
  routing_failed: 'failed',
  unallocated_number: 'failed',
  carrier_error: 'failed',
  signaling_timeout: 'failed',
  session_expired: 'failed',
  media_timeout: 'failed',
  media_error: 'failed',
  time_limit: 'failed',
  balance_exhausted: 'failed',
  tenant_suspended: 'canceled',
  no_gateway: 'failed',
  gateway_error: 'failed',
  gateway_shutdown: 'failed',
  gateway_lost: 'failed',
} as const satisfies Record<string, FinalStatus>;

export type EndReason = keyof typeof UNANSWERED_STATUS;
export const END_REASONS = Object.keys(UNANSWERED_STATUS) as [EndReason, ...EndReason[]];

/** The tenant through the API, the other party or its carrier, or Tollwire itself. */
export const END_INITIATORS = ['api', 'remote', 'system'] as const;
export type EndInitiator = (typeof END_INITIATORS)[number];

export interface Ending {
  readonly reason: EndReason;
  readonly initiator: EndInitiator;
  readonly at: Date;
}

export function isLive(status: CallStatus): status is LiveStatus {
  return status in NEXT;
}

export function canBecome(status: CallStatus, next: LiveStatus): boolean {
  return isLive(status) && NEXT[status].includes(next);
}

export function finalStatus(reason: EndReason, answered: boolean): FinalStatus {
  return answered ? 'completed' : UNANSWERED_STATUS[reason];
}
