import { z } from 'zod';
import { Id } from '#platform';

export const Discrepancy = z
  .object({
    check: z.string().meta({ example: 'balance' }),
    tenant_id: Id('ten'),
    reference_id: z
      .string()
      .nullable()
      .meta({ description: 'The transaction, leg, payment or number at fault.' }),
    expected_micros: z.int().nullable(),
    actual_micros: z.int().nullable().meta({ description: 'Null if the entry or hold is missing.' }),
  })
  .meta({ id: 'Discrepancy' });
export type Discrepancy = z.infer<typeof Discrepancy>;

/** A row of an audit query: two amounts that should have been equal. */
export interface Mismatch {
  readonly tenantId: string;
  readonly referenceId?: string;
  readonly expected: bigint | null;
  readonly actual: bigint | null;
}

/** The most that one check reports. */
export const MAX_MISMATCHES = 1000;

export function discrepancies(check: string, mismatches: readonly Mismatch[]): Discrepancy[] {
  return mismatches.map(({ tenantId, referenceId = null, expected, actual }) => ({
    check,
    tenant_id: tenantId,
    reference_id: referenceId,
    expected_micros: expected === null ? null : Number(expected),
    actual_micros: actual === null ? null : Number(actual),
  }));
}
