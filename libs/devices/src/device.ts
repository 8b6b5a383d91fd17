import { Column, Entity } from 'typeorm';
import { TenantRow } from '#tenancy';

export const DTMF_MODES = ['rfc4733', 'info', 'inband'] as const;
export type DtmfMode = (typeof DTMF_MODES)[number];

/** A tenant's phone or PBX. A deleted one keeps its row, since legs point to it. */
@Entity('sip_devices')
export class Device extends TenantRow {
  @Column('text') name!: string;
  @Column('text') username!: string;
  @Column('bytea', { nullable: true }) sealedPassword!: Buffer | null;
  @Column('text', { nullable: true }) extension!: string | null;
  @Column('text', { nullable: true }) callerId!: string | null;
  @Column('boolean') srtp!: boolean;
  @Column('text') dtmfMode!: DtmfMode;
  @Column('boolean') enabled!: boolean;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz', { nullable: true }) deletedAt!: Date | null;
}
