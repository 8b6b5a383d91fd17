/**
 * Every reason for which money moves. A transaction has two entries: one on the tenant's account, and
 * its opposite on the operator's account that is named here. `usage` counts towards the daily spend cap.
 */
export const KINDS = {
  top_up: { counterAccount: 'stripe', usage: false },
  refund: { counterAccount: 'stripe', usage: false },
  dispute: { counterAccount: 'stripe', usage: false },
  adjustment: { counterAccount: 'adjustments', usage: false },
  call: { counterAccount: 'call_revenue', usage: true },
  number_activation: { counterAccount: 'number_revenue', usage: false },
} as const;

export type Kind = keyof typeof KINDS;

export const KIND_NAMES = Object.keys(KINDS) as [Kind, ...Kind[]];
