import { Column, Entity } from 'typeorm';
import { z } from 'zod';
import { E164, Id, iso, Timestamp } from '#platform';
import { TenantRow } from '#tenancy';
import { NUMBER_TYPES, type NumberType } from '../inventory/number-price.js';
import { CAPABILITIES, type Capability } from '../inventory/stocked-number.js';

export const NUMBER_STATUSES = ['pending', 'active', 'released'] as const;
export type NumberStatus = (typeof NUMBER_STATUSES)[number];

/** A number that a tenant has ordered, at the fees it was quoted. */
@Entity('phone_numbers')
export class PhoneNumber extends TenantRow {
  @Column('text') orderId!: string;
  @Column('text') e164!: string;
  @Column('text') countryCode!: string;
  @Column('text') numberType!: NumberType;
  @Column('text', { array: true }) capabilities!: Capability[];
  @Column('text') status!: NumberStatus;
  @Column('integer') activationFeeCents!: number;
  @Column('integer') monthlyFeeCents!: number;
  @Column('text', { nullable: true }) connectionId!: string | null;
  @Column('text', { nullable: true }) customerReference!: string | null;
  @Column('timestamptz') orderedAt!: Date;
  @Column('timestamptz', { nullable: true }) activatedAt!: Date | null;
  @Column('timestamptz', { nullable: true }) releasedAt!: Date | null;
}

export const PhoneNumberResource = z
  .object({
    id: Id('num'),
    livemode: z.boolean(),
    e164: E164,
    country_code: z.string().meta({ example: 'US' }),
    number_type: z.enum(NUMBER_TYPES),
    capabilities: z.array(z.enum(CAPABILITIES)),
    status: z.enum(NUMBER_STATUSES),
    monthly_price_cents_customer: z.int().meta({ example: 150 }),
    activation_price_cents_customer: z.int().meta({ example: 100 }),
    connection_id: Id('conn').nullable(),
    customer_reference: z.string().nullable().meta({ example: 'support-line' }),
    order_id: Id('ord'),
    ordered_at: Timestamp,
    activated_at: Timestamp.nullable(),
    released_at: Timestamp.nullable(),
  })
  .meta({ id: 'PhoneNumber' });
export type PhoneNumberResource = z.infer<typeof PhoneNumberResource>;

export function presentPhoneNumber(number: PhoneNumber): PhoneNumberResource {
  return {
    id: number.id,
    livemode: number.livemode,
    e164: number.e164,
    country_code: number.countryCode,
    number_type: number.numberType,
    capabilities: number.capabilities,
    status: number.status,
    monthly_price_cents_customer: number.monthlyFeeCents,
    activation_price_cents_customer: number.activationFeeCents,
    connection_id: number.connectionId,
    customer_reference: number.customerReference,
    order_id: number.orderId,
    ordered_at: number.orderedAt.toISOString(),
    activated_at: iso(number.activatedAt),
    released_at: iso(number.releasedAt),
  };
}
