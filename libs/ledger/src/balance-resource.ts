import { z } from 'zod';
import type { Account } from './accounts.js';
import { centsRoundedDown } from './money.js';

export const BalanceResource = z
  .object({
    amount_cents: z.int().meta({ description: 'Rounded down.', example: 12_450 }),
    amount_micros: z.int().meta({ description: 'Millionths of a dollar.', example: 124_503_260 }),
    held_micros: z
      .int()
      .meta({ description: 'The part that is set aside for calls not yet settled.', example: 19_600 }),
    available_micros: z
      .int()
      .meta({ description: 'The balance and the credit limit, less what is held.', example: 124_483_660 }),
    currency: z.literal('USD'),
    credit_limit_cents: z
      .int()
      .meta({ description: 'How far below zero new calls may take it.', example: 0 }),
    low_balance_threshold_cents: z
      .int()
      .meta({ description: 'The available credit at which `balance.low` is sent.', example: 500 }),
  })
  .meta({ id: 'Balance' });

export function presentBalance(account: Account): z.infer<typeof BalanceResource> {
  return {
    amount_cents: centsRoundedDown(account.balanceMicros),
    amount_micros: Number(account.balanceMicros),
    held_micros: Number(account.heldMicros),
    available_micros: Number(account.availableMicros),
    currency: 'USD',
    credit_limit_cents: centsRoundedDown(account.creditLimitMicros),
    low_balance_threshold_cents: centsRoundedDown(account.lowBalanceThresholdMicros),
  };
}
