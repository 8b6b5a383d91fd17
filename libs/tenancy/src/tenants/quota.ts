import { z } from 'zod';

/** The operator's limits on a tenant's calls, stored as the API shows them. */
export const Quota = z
  .object({
    daily_spend_cap_cents: z
      .int()
      .nullable()
      .meta({ description: 'Resets at midnight UTC.', example: 50_000 }),
    concurrent_call_cap: z.int().nullable().meta({ example: 25 }),
    countries_allowed: z
      .array(z.string())
      .meta({ description: 'Empty allows every country.', example: ['US', 'CA'] }),
    countries_blocked: z.array(z.string()).meta({ example: [] }),
    prefixes_blocked: z.array(z.string()).meta({ example: ['+1900'] }),
    allow_caller_id_forwarding: z.boolean().meta({ description: 'Whether `from` may be any number.' }),
  })
  .meta({ id: 'Quota' });
export type Quota = z.infer<typeof Quota>;

export const NO_QUOTA: Quota = {
  daily_spend_cap_cents: null,
  concurrent_call_cap: null,
  countries_allowed: [],
  countries_blocked: [],
  prefixes_blocked: [],
  allow_caller_id_forwarding: false,
};
