import { z } from 'zod';
import { iso, Timestamp } from '#platform';
import type { TrunkContact } from './trunk-contacts.js';

const InUse = z.int().meta({ example: 0 });

export const TrunkStatusResource = z
  .object({
    state: z.enum(['up', 'down', 'unknown']).meta({
      description: 'Unknown until a probe or a registration, in either direction, has shown something.',
    }),
    down_since: Timestamp.nullable(),
    probe_error: z.string().nullable().meta({ example: null }),
    round_trip_ms: z.number().nullable().meta({ description: 'Of the last probe.', example: 18.4 }),
    registration: z
      .object({
        state: z.enum(['pending', 'registered', 'failed']),
        expires_at: Timestamp.nullable(),
        error: z.string().nullable().meta({ example: null }),
      })
      .nullable()
      .meta({ description: 'Ours at the peer. Null unless `register` is on.' }),
    channels_in_use: z.object({ campaign: InUse, inbound: InUse, api: InUse }),
    contacts: z
      .array(
        z.object({
          uri: z.string().meta({ example: 'sip:pbx@pbx.example:5060' }),
          transport: z.string().meta({ example: 'udp' }),
          address: z.string().meta({ example: '192.0.2.10' }),
          port: z.int().meta({ example: 5060 }),
          expires_at: Timestamp,
        }),
      )
      .meta({ description: "The peer's registrations with us." }),
  })
  .meta({ id: 'TrunkStatus' });
type TrunkStatusResource = z.infer<typeof TrunkStatusResource>;

/** What the last probe and the last REGISTER showed. An `error` of null is a success. */
export interface Findings {
  readonly probe?: { readonly error: string | null; readonly roundTripMs: number | null };
  readonly registration?: { readonly error: string | null; readonly expiresAt: string | null };
}

export interface TrunkStatus extends Findings {
  readonly channelsInUse: TrunkStatusResource['channels_in_use'];
  readonly contacts: readonly TrunkContact[];
}

interface Watched {
  readonly host: string | null;
  readonly register: boolean;
  readonly downSince: Date | null;
}

export function presentStatus(trunk: Watched, status: TrunkStatus): TrunkStatusResource {
  const { probe, registration, contacts } = status;
  const down = trunk.downSince !== null || (trunk.host === null && contacts.length === 0);
  const heard = probe !== undefined || registration !== undefined || contacts.length > 0;
  return {
    state: down ? 'down' : heard ? 'up' : 'unknown',
    down_since: iso(trunk.downSince),
    probe_error: probe?.error ?? null,
    round_trip_ms: probe?.roundTripMs ?? null,
    registration: trunk.register ? presentRegistration(registration) : null,
    channels_in_use: status.channelsInUse,
    contacts: contacts.map(({ uri, transport, address, port, expiresAt }) => {
      return { uri, transport, address, port, expires_at: expiresAt.toISOString() };
    }),
  };
}

function presentRegistration(found: Findings['registration']): TrunkStatusResource['registration'] {
  if (!found) return { state: 'pending', expires_at: null, error: null };
  const { error, expiresAt } = found;
  return { state: error === null ? 'registered' : 'failed', expires_at: expiresAt, error };
}
