import { Column, Entity } from 'typeorm';
import { z } from 'zod';
import { Id, Timestamp } from '#platform';
import { TenantRow } from '../tenant-ref.js';

/** A group of a tenant's numbers, such as one brand's, that webhooks can be confined to. */
@Entity('connections')
export class Connection extends TenantRow {
  @Column('text') name!: string;
  @Column('boolean') isDefault!: boolean;
  @Column('timestamptz') createdAt!: Date;
}

export const ConnectionResource = z
  .object({
    id: Id('conn'),
    livemode: z.boolean(),
    name: z.string().meta({ example: 'Support line' }),
    is_default: z
      .boolean()
      .meta({ description: 'The default connection has every number that is in no other.' }),
    created_at: Timestamp,
  })
  .meta({ id: 'Connection' });
export type ConnectionResource = z.infer<typeof ConnectionResource>;

export function presentConnection(connection: Connection): ConnectionResource {
  return {
    id: connection.id,
    livemode: connection.livemode,
    name: connection.name,
    is_default: connection.isDefault,
    created_at: connection.createdAt.toISOString(),
  };
}
