import { randomInt } from 'node:crypto';

export const BILL = { file: '%PDF-1.7\n%%EOF\n', filename: 'bill.pdf' };

/** A valid number that is in no inventory. It is only ever called through the local gateway. */
export function outsideNumber(): string {
  return `+1773${randomInt(2_000_000, 10_000_000)}`;
}
