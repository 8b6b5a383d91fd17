import { z } from 'zod';
import { Id, Timestamp } from '#platform';
import { type Carrier, CARRIER_KINDS, inabilitiesOf } from '../carrier.js';
import type { CarrierAccount } from './carrier-account.js';

export const CarrierResource = z
  .object({
    id: Id('carrier'),
    kind: z.enum(CARRIER_KINDS),
    name: z.string().meta({ example: 'Telnyx' }),
    priority: z.int().meta({ example: 100 }),
    enabled: z.boolean(),
    timeout_secs: z.int().meta({ example: 10 }),
    base_url: z.string().nullable(),
    callback_url: z.string().nullable().meta({ description: 'Give this to the carrier.' }),
    cannot: z.array(z.string()).meta({
      description: 'What it cannot do as it is set up, in words.',
      example: ['list a name in the CNAM databases'],
    }),
    created_at: Timestamp,
  })
  .meta({ id: 'Carrier' });
export type CarrierResource = z.infer<typeof CarrierResource>;

export function presentCarrier(account: CarrierAccount, carrier: Carrier): CarrierResource {
  return {
    id: account.id,
    kind: account.kind,
    name: account.name,
    priority: account.priority,
    enabled: account.enabled,
    timeout_secs: account.timeoutSecs,
    base_url: account.baseUrl,
    callback_url: carrier.callbackUrl,
    cannot: inabilitiesOf(carrier),
    created_at: account.createdAt.toISOString(),
  };
}
