import { Column, Entity, PrimaryColumn } from 'typeorm';
import { z } from 'zod';
import { DTMF_MODES, type DtmfMode } from '#devices';
import { Id, Timestamp } from '#platform';
import { type Dialect, NUMBER_FORMATS, type NumberFormat } from './number-format.js';
import { presentStatus, type TrunkStatus, TrunkStatusResource } from './trunk-status.js';

export const TRANSPORTS = ['udp', 'tcp', 'tls'] as const;
export type Transport = (typeof TRANSPORTS)[number];

/** How we know a peer's requests: by where they come from, or by its answer to our challenge. */
export const AUTHENTICATIONS = ['address', 'digest'] as const;
export type Authentication = (typeof AUTHENTICATIONS)[number];

/** A trunk's channels are shared out, so that one kind of traffic cannot starve the others. */
export type Pool = 'campaign' | 'inbound' | 'api';

/** A SIP connection to a carrier or a PBX. */
@Entity('trunks')
export class Trunk implements Dialect {
  @PrimaryColumn('text') id!: string;
  @Column('text') name!: string;
  /** Null for a digest peer that registers to us. */
  @Column('text', { nullable: true }) host!: string | null;
  /** Null to ask DNS for the host's SRV records. */
  @Column('integer', { nullable: true }) port!: number | null;
  @Column('text') transport!: Transport;
  /** PEM. It replaces the system's authorities for this trunk. */
  @Column('text', { nullable: true }) tlsCa!: string | null;
  /** The domain in our URIs, if `host` is only a proxy for it. */
  @Column('text', { nullable: true }) domain!: string | null;
  /** For a peer that wants its account's name in From. The caller ID then travels in P-Asserted-Identity. */
  @Column('text', { nullable: true }) fromUser!: string | null;
  @Column('text', { array: true }) prefixes!: string[];
  @Column('integer') priority!: number;
  @Column('text', { nullable: true }) rateDeckId!: string | null;
  @Column('text') authentication!: Authentication;
  @Column('text', { array: true }) allowedIps!: string[];
  @Column('text', { nullable: true }) username!: string | null;
  @Column('bytea', { nullable: true }) sealedPassword!: Buffer | null;
  @Column('boolean') register!: boolean;
  @Column('integer') registerExpiresSecs!: number;
  @Column('integer', { nullable: true }) probeIntervalSecs!: number | null;
  @Column('boolean') srtp!: boolean;
  @Column('text') dtmfMode!: DtmfMode;
  @Column('text') numberFormat!: NumberFormat;
  @Column('text', { nullable: true }) country!: string | null;
  /** The number that rings when a call names none, as a call to a PBX extension does. */
  @Column('text', { nullable: true }) inboundNumber!: string | null;
  /** Whether its REFERs and redirects are followed. */
  @Column('boolean') allowTransfers!: boolean;
  /** The size of each pool. Null is no limit. */
  @Column('jsonb') channels!: Record<Pool, number | null>;
  /** Digits that go before the dialled number, on calls from numbers that ask for it. */
  @Column('text', { nullable: true }) techPrefix!: string | null;
  /** The supplier of numbers that it belongs to. Their emergency calls go out on it. */
  @Column('text', { nullable: true }) carrierId!: string | null;
  /** It leads to the simulator, so production ignores it. */
  @Column('boolean') simulated!: boolean;
  /** Set while its probes or its registration fail. It is then tried last. */
  @Column('timestamptz', { nullable: true }) downSince!: Date | null;
  @Column('timestamptz') createdAt!: Date;
  /** A deleted trunk's row stays, for the legs that used it. */
  @Column('timestamptz', { nullable: true }) deletedAt!: Date | null;
}

const PoolSize = z.int().nullable().meta({ example: 30 });

export const TrunkResource = z
  .object({
    id: Id('trunk'),
    name: z.string().meta({ example: 'Carrier A' }),
    host: z.string().nullable().meta({ example: 'sip.carrier.example' }),
    port: z.int().nullable().meta({ example: 5060 }),
    transport: z.enum(TRANSPORTS),
    tls_ca: z.string().nullable().meta({ example: null }),
    domain: z.string().nullable().meta({ example: null }),
    from_user: z.string().nullable().meta({ example: null }),
    prefixes: z.array(z.string()).meta({ example: ['1', '44'] }),
    priority: z.int().meta({ example: 100 }),
    rate_deck_id: Id('deck').nullable(),
    authentication: z.enum(AUTHENTICATIONS),
    allowed_ips: z.array(z.string()).meta({ example: [] }),
    username: z.string().nullable(),
    register: z.boolean(),
    register_expires_secs: z.int().meta({ example: 300 }),
    probe_interval_secs: z.int().nullable().meta({ example: 30 }),
    srtp: z.boolean(),
    dtmf_mode: z.enum(DTMF_MODES),
    number_format: z.enum(NUMBER_FORMATS),
    country: z.string().nullable().meta({ example: null }),
    inbound_number: z.string().nullable().meta({ example: null }),
    allow_transfers: z.boolean(),
    channels: z.object({ campaign: PoolSize, inbound: PoolSize, api: PoolSize }),
    tech_prefix: z.string().nullable().meta({ example: null }),
    carrier_id: z.string().nullable().meta({ example: null }),
    simulated: z
      .boolean()
      .meta({ description: "Whether it is local mode's trunk to the simulator.", example: false }),
    status: TrunkStatusResource,
    created_at: Timestamp,
  })
  .meta({ id: 'Trunk' });
export type TrunkResource = z.infer<typeof TrunkResource>;

export function presentTrunk(trunk: Trunk, status: TrunkStatus): TrunkResource {
  const { id, name, host, port, transport, domain, prefixes, priority } = trunk;
  const { authentication, username, register, srtp, country, channels, simulated } = trunk;
  return {
    ...{ id, name, host, port, transport, domain, prefixes, priority },
    ...{ authentication, username, register, srtp, country, channels, simulated },
    tls_ca: trunk.tlsCa,
    from_user: trunk.fromUser,
    rate_deck_id: trunk.rateDeckId,
    allowed_ips: trunk.allowedIps,
    register_expires_secs: trunk.registerExpiresSecs,
    probe_interval_secs: trunk.probeIntervalSecs,
    dtmf_mode: trunk.dtmfMode,
    number_format: trunk.numberFormat,
    inbound_number: trunk.inboundNumber,
    allow_transfers: trunk.allowTransfers,
    tech_prefix: trunk.techPrefix,
    carrier_id: trunk.carrierId,
    status: presentStatus(trunk, status),
    created_at: trunk.createdAt.toISOString(),
  };
}
