import { Column, PrimaryColumn } from 'typeorm';

/** Whose data a request may touch: one tenant's, in live mode or in its sandbox. */
export interface TenantRef {
  readonly tenantId: string;
  readonly livemode: boolean;
}

/** Just the two columns, to spread into a `where` or a new row. */
export function ownedBy({ tenantId, livemode }: TenantRef): TenantRef {
  return { tenantId, livemode };
}

/** The same as one word, for naming a lock, a channel or a counter. */
export function keyOf({ tenantId, livemode }: TenantRef): string {
  return `${tenantId}:${livemode ? 'live' : 'test'}`;
}

/** The columns that every row of a tenant's data starts with. */
export abstract class TenantRow implements TenantRef {
  @PrimaryColumn('text') id!: string;
  @Column('text') tenantId!: string;
  @Column('boolean') livemode!: boolean;
}
