import { Column, Entity } from 'typeorm';
import { z } from 'zod';
import { CAPABILITIES, type Capability, NUMBER_TYPES, type NumberType } from '#carriers';
import { E164, Id, iso, Timestamp } from '#platform';
import { Destination } from '#routing';
import { TenantRow } from '#tenancy';

export const NUMBER_STATUSES = ['pending', 'active', 'released', 'failed'] as const;
export type NumberStatus = (typeof NUMBER_STATUSES)[number];

const FAILURE_REASONS = ['carrier_refused', 'carrier_timeout'] as const;
export type FailureReason = (typeof FAILURE_REASONS)[number];

export const SCREENINGS = ['disabled', 'flag_calls', 'reject_calls'] as const;
export type Screening = (typeof SCREENINGS)[number];

/** A number that a tenant has ordered or ported in, at the fees it was quoted. */
@Entity('phone_numbers')
export class PhoneNumber extends TenantRow {
  @Column('text', { nullable: true }) orderId!: string | null;
  @Column('text', { nullable: true }) portingOrderId!: string | null;
  @Column('text') carrierId!: string;
  /** Its id at the carrier. */
  @Column('text', { nullable: true }) carrierNumberId!: string | null;
  /** The carrier's words, if the last request about this number failed. For the operator only. */
  @Column('text', { nullable: true }) carrierProblem!: string | null;
  @Column('text') e164!: string;
  @Column('text') countryCode!: string;
  @Column('text') numberType!: NumberType;
  @Column('text', { array: true }) capabilities!: Capability[];
  @Column('text') status!: NumberStatus;
  @Column('text', { nullable: true }) failureReason!: FailureReason | null;
  @Column('integer') activationFeeCents!: number;
  @Column('integer') monthlyFeeCents!: number;
  @Column('text', { nullable: true }) connectionId!: string | null;
  @Column('text', { nullable: true }) customerReference!: string | null;
  /** Where its calls go, unless a route sends them elsewhere. */
  @Column('json') inbound!: Destination;
  @Column('boolean') cnamLookupEnabled!: boolean;
  @Column('text', { nullable: true }) cnamDisplayName!: string | null;
  @Column('boolean') cnamListed!: boolean;
  @Column('boolean') techPrefixEnabled!: boolean;
  @Column('text') inboundCallScreening!: Screening;
  @Column('boolean') messagingEnabled!: boolean;
  @Column('timestamptz') orderedAt!: Date;
  @Column('timestamptz', { nullable: true }) activatedAt!: Date | null;
  /** When it stopped being the tenant's, whether it was released or failed. */
  @Column('timestamptz', { nullable: true }) releasedAt!: Date | null;
}

/** The CNAM databases are of US numbers that belong to a place. */
export function isListable({ countryCode, numberType }: PhoneNumber): boolean {
  return countryCode === 'US' && numberType === 'local';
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
    failure_reason: z.enum(FAILURE_REASONS).nullable(),
    monthly_price_cents_customer: z.int().meta({ example: 150 }),
    activation_price_cents_customer: z.int().meta({ example: 100 }),
    connection_id: Id('conn').nullable(),
    customer_reference: z.string().nullable().meta({ example: 'support-line' }),
    inbound: Destination,
    cnam_lookup_enabled: z.boolean(),
    cnam_display_name: z.string().nullable().meta({ example: 'Yourco Sales' }),
    cnam_listed: z.boolean().meta({
      description:
        'Whether the carrier has taken the name for the CNAM databases. If not, it travels in the signalling alone.',
    }),
    tech_prefix_enabled: z.boolean(),
    inbound_call_screening: z.enum(SCREENINGS),
    messaging_enabled: z.boolean(),
    order_id: Id('ord').nullable(),
    porting_order_id: Id('port').nullable(),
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
    failure_reason: number.failureReason,
    monthly_price_cents_customer: number.monthlyFeeCents,
    activation_price_cents_customer: number.activationFeeCents,
    connection_id: number.connectionId,
    customer_reference: number.customerReference,
    inbound: number.inbound,
    cnam_lookup_enabled: number.cnamLookupEnabled,
    cnam_display_name: number.cnamDisplayName,
    cnam_listed: number.cnamListed,
    tech_prefix_enabled: number.techPrefixEnabled,
    inbound_call_screening: number.inboundCallScreening,
    messaging_enabled: number.messagingEnabled,
    order_id: number.orderId,
    porting_order_id: number.portingOrderId,
    ordered_at: number.orderedAt.toISOString(),
    activated_at: iso(number.activatedAt),
    released_at: iso(number.releasedAt),
  };
}

export const OperatorNumberResource = PhoneNumberResource.extend({
  tenant_id: Id('ten'),
  carrier_id: Id('carrier'),
  carrier_number_id: z.string().nullable(),
  carrier_problem: z
    .string()
    .nullable()
    .meta({ description: "The carrier's words, if the last request failed." }),
}).meta({ id: 'OperatorPhoneNumber' });
export type OperatorNumberResource = z.infer<typeof OperatorNumberResource>;

export function presentNumberToOperator(number: PhoneNumber): OperatorNumberResource {
  return {
    ...presentPhoneNumber(number),
    tenant_id: number.tenantId,
    carrier_id: number.carrierId,
    carrier_number_id: number.carrierNumberId,
    carrier_problem: number.carrierProblem,
  };
}
