/**
 * Every reason for which money moves. A transaction has two entries: one on the tenant's account, and
 * its opposite on the operator's account that is named here.
 *
 * `funding` pays for the rest. `usage` counts towards the daily spend cap and is invoiced as one sum a
 * month. A `fee` is invoiced as a line of its own.
 */
export const KINDS = {
  top_up: { counterAccount: 'stripe', role: 'funding' },
  refund: { counterAccount: 'stripe', role: 'funding' },
  dispute: { counterAccount: 'stripe', role: 'funding' },
  adjustment: { counterAccount: 'adjustments', role: 'funding' },
  call: { counterAccount: 'call_revenue', role: 'usage' },
  service: { counterAccount: 'service_revenue', role: 'usage' },
  plan_fee: { counterAccount: 'plan_revenue', role: 'fee' },
  number_fee: { counterAccount: 'number_revenue', role: 'fee' },
  number_activation: { counterAccount: 'number_revenue', role: 'fee' },
} as const;

export type Kind = keyof typeof KINDS;

export const KIND_NAMES = Object.keys(KINDS) as [Kind, ...Kind[]];

export function kindsOf(...roles: (typeof KINDS)[Kind]['role'][]): Kind[] {
  return KIND_NAMES.filter((kind) => roles.includes(KINDS[kind].role));
}
