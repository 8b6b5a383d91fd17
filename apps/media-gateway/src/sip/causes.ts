import type { EndInitiator, EndReason } from '#calls';
import type { RefusalCode } from '#platform';
import type { CallEnd } from '#sip';

const REASON_OF_STATUS: Partial<Record<number, EndReason>> = {
  404: 'unallocated_number',
  410: 'unallocated_number',
  484: 'unallocated_number',
  604: 'unallocated_number',
  480: 'no_answer',
  486: 'busy',
  600: 'busy',
  603: 'rejected',
};

const STATUS_OF_REASON: Partial<Record<EndReason, number>> = {
  busy: 486,
  rejected: 603,
  no_answer: 480,
  tenant_suspended: 403,
};

// A tenant's empty balance is not its callers' business, so they get 480 and not 402.
const STATUS_OF_REFUSAL: Partial<Record<RefusalCode, number>> = {
  not_found: 404,
  tenant_suspended: 403,
  caller_id_not_allowed: 603,
  balance_insufficient: 480,
  daily_spend_cap_exceeded: 480,
  concurrent_call_cap_exceeded: 486,
};

/** `neverConnected` means that the answer did not hold, so the time since is not talk time. */
export function causeOf(end: CallEnd): { reason: EndReason; initiator: EndInitiator; neverConnected?: true } {
  switch (end.reason) {
    case 'hung_up':
      return { reason: 'hangup', initiator: 'remote' };
    case 'canceled':
      return { reason: 'canceled', initiator: 'remote' };
    case 'rejected':
      return { reason: REASON_OF_STATUS[end.status] ?? 'carrier_error', initiator: 'remote' };
    case 'timeout':
    case 'no_ack':
      return { reason: 'signaling_timeout', initiator: 'system', neverConnected: true };
    case 'negotiation_failed':
      return { reason: 'media_error', initiator: 'system', neverConnected: true };
    case 'transport_error':
      return { reason: 'carrier_error', initiator: 'system' };
    case 'closed':
      return { reason: 'gateway_shutdown', initiator: 'system' };
  }
}

/** What an inbound call that is still ringing is told when we end it. 503 sends the carrier elsewhere. */
export function statusForReason(reason: EndReason): number {
  return STATUS_OF_REASON[reason] ?? 503;
}

export function statusForRefusal(code: RefusalCode): number {
  return STATUS_OF_REFUSAL[code] ?? 503;
}
