import { centsToMicros, type Posting, prorate } from '#ledger';
import { monthOf } from '#platform';
import { ownedBy } from '#tenancy';
import type { PhoneNumber } from './phone-number.js';

export function activationFee(number: PhoneNumber): Posting {
  const micros = centsToMicros(number.activationFeeCents);
  return {
    ...debit(number, 'activation', micros),
    kind: 'number_activation',
    description: `Activation of ${number.e164}`,
  };
}

/** For a number that its carrier did not deliver. */
export function activationRefund(number: PhoneNumber): Posting {
  return {
    ...debit(number, 'activation-refund', -centsToMicros(number.activationFeeCents)),
    kind: 'number_activation',
    description: `Refund of the activation of ${number.e164}`,
  };
}

/** It has the key of that month's full fee, so the run on the 1st cannot charge the month again. */
export function firstMonthFee(number: PhoneNumber, from: Date): Posting {
  const month = monthOf(from);
  const { part: micros, share } = prorate(centsToMicros(number.monthlyFeeCents), from);
  return {
    ...debit(number, month, micros),
    kind: 'number_fee',
    description: `Number ${number.e164}, ${month} (${share})`,
  };
}

export function monthlyFee(number: PhoneNumber, month: string): Posting {
  const micros = centsToMicros(number.monthlyFeeCents);
  return {
    ...debit(number, month, micros),
    kind: 'number_fee',
    description: `Number ${number.e164}, ${month}`,
  };
}

function debit(number: PhoneNumber, occasion: string, micros: bigint): Omit<Posting, 'kind' | 'description'> {
  return {
    ...ownedBy(number),
    key: `number:${number.id}:${occasion}`,
    amountMicros: number.livemode ? -micros : 0n,
    referenceId: number.id,
  };
}
