import { z } from 'zod';
import { centsRoundedUp } from '#ledger';

const FIELDS = [
  'calls',
  'answeredCalls',
  'talkMs',
  'billedSeconds',
  'includedSeconds',
  'costMicros',
  'carrierCostMicros',
] as const;

export type CallTotals = Record<(typeof FIELDS)[number], bigint>;

export function sumTotals(groups: readonly CallTotals[]): CallTotals {
  return Object.fromEntries(
    FIELDS.map((field) => [field, groups.reduce((sum, group) => sum + group[field], 0n)]),
  ) as CallTotals;
}

export const CallTotalsResource = z.object({
  calls: z.int().meta({ example: 120 }),
  answered_calls: z.int().meta({ example: 84 }),
  duration_seconds: z.int().meta({ description: 'Talk time.', example: 9_613 }),
  billed_seconds: z.int().meta({ example: 9_655 }),
  included_seconds: z.int().meta({ description: 'The billed seconds that a plan paid for.', example: 0 }),
  cost_micros: z.int().meta({ example: 3_153_967 }),
  cost_cents: z.int().meta({ example: 316 }),
});

export function presentCallTotals(totals: CallTotals): z.infer<typeof CallTotalsResource> {
  return {
    calls: Number(totals.calls),
    answered_calls: Number(totals.answeredCalls),
    duration_seconds: Number(totals.talkMs / 1000n),
    billed_seconds: Number(totals.billedSeconds),
    included_seconds: Number(totals.includedSeconds),
    cost_micros: Number(totals.costMicros),
    cost_cents: centsRoundedUp(totals.costMicros),
  };
}
