import { Column, Entity } from 'typeorm';
import { z } from 'zod';
import { Id, iso, Timestamp } from '#platform';
import { TenantRow } from '#tenancy';
import { type PhoneNumber, PhoneNumberResource, presentPhoneNumber } from '../owned/phone-number.js';

const ORDER_STATUSES = ['pending', 'completed', 'partially_completed', 'failed'] as const;

@Entity('number_orders')
export class NumberOrder extends TenantRow {
  @Column('text') status!: (typeof ORDER_STATUSES)[number];
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz', { nullable: true }) completedAt!: Date | null;
}

export const NumberOrderResource = z
  .object({
    id: Id('ord'),
    livemode: z.boolean(),
    status: z.enum(ORDER_STATUSES),
    phone_numbers: z.array(PhoneNumberResource),
    created_at: Timestamp,
    completed_at: Timestamp.nullable().meta({ description: 'When its last number became active or failed.' }),
  })
  .meta({ id: 'NumberOrder' });
export type NumberOrderResource = z.infer<typeof NumberOrderResource>;

export function presentNumberOrder(
  order: NumberOrder & { numbers: readonly PhoneNumber[] },
): NumberOrderResource {
  return {
    id: order.id,
    livemode: order.livemode,
    status: order.status,
    phone_numbers: order.numbers.map(presentPhoneNumber),
    created_at: order.createdAt.toISOString(),
    completed_at: iso(order.completedAt),
  };
}
