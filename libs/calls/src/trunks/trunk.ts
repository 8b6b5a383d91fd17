import { Column, Entity, PrimaryColumn } from 'typeorm';
import { z } from 'zod';
import { Id, Timestamp } from '#platform';

export const TRANSPORTS = ['udp'] as const;
export type Transport = (typeof TRANSPORTS)[number];

/** A SIP connection to a carrier. */
@Entity('trunks')
export class Trunk {
  @PrimaryColumn('text') id!: string;
  @Column('text') name!: string;
  @Column('text') host!: string;
  @Column('integer') port!: number;
  @Column('text') transport!: Transport;
  @Column('text', { array: true }) prefixes!: string[];
  @Column('integer') priority!: number;
  @Column('text', { nullable: true }) rateDeckId!: string | null;
  @Column('text', { array: true }) allowedIps!: string[];
  @Column('text', { nullable: true }) username!: string | null;
  @Column('bytea', { nullable: true }) sealedPassword!: Buffer | null;
  /** Digits that go before the dialled number, on calls from numbers that ask for it. */
  @Column('text', { nullable: true }) techPrefix!: string | null;
  /** The supplier of numbers that it belongs to. Their emergency calls go out on it. */
  @Column('text', { nullable: true }) carrierId!: string | null;
  /** It leads to the simulator, so production ignores it. */
  @Column('boolean') simulated!: boolean;
  @Column('timestamptz') createdAt!: Date;
  /** A deleted trunk's row stays, for the legs that used it. */
  @Column('timestamptz', { nullable: true }) deletedAt!: Date | null;
}

export const TrunkResource = z
  .object({
    id: Id('trunk'),
    name: z.string().meta({ example: 'Carrier A' }),
    host: z.string().meta({ example: 'sip.carrier.example' }),
    port: z.int().meta({ example: 5060 }),
    transport: z.enum(TRANSPORTS),
    prefixes: z.array(z.string()).meta({ example: ['1', '44'] }),
    priority: z.int().meta({ example: 100 }),
    rate_deck_id: Id('deck').nullable(),
    allowed_ips: z.array(z.string()).meta({ example: [] }),
    username: z.string().nullable(),
    tech_prefix: z.string().nullable().meta({ example: null }),
    carrier_id: z.string().nullable().meta({ example: null }),
    simulated: z
      .boolean()
      .meta({ description: "Whether it is local mode's trunk to the simulator.", example: false }),
    created_at: Timestamp,
  })
  .meta({ id: 'Trunk' });
export type TrunkResource = z.infer<typeof TrunkResource>;

export function presentTrunk(trunk: Trunk): TrunkResource {
  const { id, name, host, port, transport, prefixes, priority, username, simulated } = trunk;
  return {
    ...{ id, name, host, port, transport, prefixes, priority, username, simulated },
    rate_deck_id: trunk.rateDeckId,
    allowed_ips: trunk.allowedIps,
    tech_prefix: trunk.techPrefix,
    carrier_id: trunk.carrierId,
    created_at: trunk.createdAt.toISOString(),
  };
}
