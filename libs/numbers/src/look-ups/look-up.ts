import { z } from 'zod';
import { LINE_TYPES } from '#carriers';
import { E164, Id } from '#platform';

export const LOOK_UP_TYPES = ['carrier', 'caller-name'] as const;
export type LookUpType = (typeof LOOK_UP_TYPES)[number];

export const LookUpResource = z
  .object({
    id: Id('lookup').meta({ description: 'The `reference_id` of its ledger entry.' }),
    livemode: z.boolean(),
    phone_number: E164,
    country_code: z.string().nullable().meta({ example: 'US' }),
    type: z.enum(LOOK_UP_TYPES),
    carrier: z
      .object({ name: z.string().nullable(), type: z.enum(LINE_TYPES).nullable() })
      .nullable()
      .meta({ description: 'Null if it was not asked for, or is not known.' }),
    caller_name: z.string().nullable().meta({ example: 'YOURCO SALES' }),
    cost_micros: z.int().meta({ example: 5000 }),
    cost_cents: z.int().meta({ example: 1 }),
  })
  .meta({ id: 'NumberLookup' });
export type LookUpResource = z.infer<typeof LookUpResource>;
