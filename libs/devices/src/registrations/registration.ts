import { Column, Entity, PrimaryColumn } from 'typeorm';
import { z } from 'zod';
import { Id, Timestamp } from '#platform';
import type { Flow, TransportName } from '#sip';

/** One contact of a device, and the flow that it came down: a binding, in the words of RFC 3261 §10. */
@Entity('sip_registrations')
export class Registration implements Flow {
  @PrimaryColumn('text') id!: string;
  @Column('text') deviceId!: string;
  @Column('text') contact!: string;
  @Column('text', { nullable: true }) instance!: string | null;
  @Column('text') sipCallId!: string;
  @Column('double precision') cseq!: number;
  @Column('text', { nullable: true }) userAgent!: string | null;
  @Column('text') transport!: TransportName;
  @Column('text') address!: string;
  @Column('integer') port!: number;
  @Column('text') path!: string;
  @Column('text') gatewayId!: string;
  @Column('text') gatewayAddress!: string;
  @Column('boolean') reachable!: boolean;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz') expiresAt!: Date;
}

export const RegistrationResource = z
  .object({
    id: Id('reg'),
    contact: z
      .string()
      .meta({ description: 'As the phone gave it.', example: 'sip:front-desk@127.0.0.9:5060' }),
    transport: z.enum(['udp', 'tcp', 'tls', 'ws', 'wss']),
    source_ip: z.string().meta({ example: '127.0.0.1' }),
    source_port: z.int(),
    user_agent: z.string().nullable(),
    created_at: Timestamp,
    expires_at: Timestamp,
  })
  .meta({ id: 'SipRegistration' });

export function presentRegistration(registration: Registration): z.infer<typeof RegistrationResource> {
  return {
    id: registration.id,
    contact: registration.contact,
    transport: registration.transport,
    source_ip: registration.address,
    source_port: registration.port,
    user_agent: registration.userAgent,
    created_at: registration.createdAt.toISOString(),
    expires_at: registration.expiresAt.toISOString(),
  };
}
