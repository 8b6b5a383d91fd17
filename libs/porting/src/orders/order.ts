import { Column, Entity } from 'typeorm';
import type { EndUser, NumberType } from '#carriers';
import { TenantRow } from '#tenancy';
import type { PortStatus } from './status.js';

export const NUMBER_OUTCOMES = ['pending', 'ported', 'cancelled'] as const;

/** One of an order's numbers. At a carrier, they need not all move on the same day, or at all. */
export interface PortingNumber {
  readonly e164: string;
  readonly status: (typeof NUMBER_OUTCOMES)[number];
  readonly countryCode: string;
  readonly numberType: NumberType;
  /** A quote, until the number is ported at the price of that day. */
  readonly monthlyFeeCents: number;
  /** Its own date, where a carrier has given one. */
  readonly focDate?: string;
  /** The tenant's number that it became. */
  readonly numberId?: string;
}

@Entity('porting_orders')
export class PortingOrder extends TenantRow {
  @Column('text') status!: PortStatus;
  /** Why it has this status. */
  @Column('text', { nullable: true }) reason!: string | null;
  @Column('jsonb') numbers!: PortingNumber[];
  /** Without the PIN. */
  @Column('jsonb') endUser!: EndUser;
  @Column('bytea', { nullable: true }) sealedPin!: Buffer | null;
  @Column('text', { nullable: true }) losingCarrier!: string | null;
  @Column('boolean') isPartial!: boolean;
  @Column('text', { array: true }) documentIds!: string[];
  /** Every document that a live order has had since its submission, though an edit may have taken it off. */
  @Column('text', { array: true }) proofDocumentIds!: string[];
  @Column('text', { nullable: true }) feedback!: string | null;
  @Column('text', { nullable: true }) customerReference!: string | null;
  @Column('timestamptz', { nullable: true }) requestedFocAt!: Date | null;
  /** The firm order commitment: when the losing carrier has agreed to give the numbers up. */
  @Column('timestamptz', { nullable: true }) focAt!: Date | null;

  /** The carrier that gains the numbers, chosen at the first submission. */
  @Column('text', { nullable: true }) carrierId!: string | null;
  /** It moves by what its carrier's API says, not by the desk or the clock. */
  @Column('boolean') atVendor!: boolean;
  /** What that carrier has yet to be asked. */
  @Column('text', { nullable: true }) unsent!: 'submission' | 'cancellation' | null;
  @Column('integer') submissions!: number;
  /** When it next moves by itself. */
  @Column('timestamptz', { nullable: true }) dueAt!: Date | null;

  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz') updatedAt!: Date;
  @Column('timestamptz', { nullable: true }) submittedAt!: Date | null;
  @Column('timestamptz', { nullable: true }) closedAt!: Date | null;
}

export function pendingOf({ numbers }: Pick<PortingOrder, 'numbers'>): string[] {
  return numbers.filter(({ status }) => status === 'pending').map(({ e164 }) => e164);
}
