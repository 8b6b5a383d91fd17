import { Column, Entity } from 'typeorm';
import { z } from 'zod';
import type { EndUser, ServiceRecord } from '#carriers';
import { E164, Id, iso, Timestamp } from '#platform';
import { TenantRow } from '#tenancy';
import { EndUserResource, presentEndUser } from '../orders/end-user.js';

export const CSR_STATUSES = ['pending', 'completed', 'failed'] as const;
export type CsrStatus = (typeof CSR_STATUSES)[number];

/** A tenant's request for the customer service record that the losing carrier has for a number. */
@Entity('csr_requests')
export class CsrRequest extends TenantRow {
  @Column('text') e164!: string;
  @Column('text') status!: CsrStatus;
  /** What the tenant knows already, to show the losing carrier that the account is theirs. */
  @Column('jsonb') endUser!: EndUser;
  @Column('bytea', { nullable: true }) sealedPin!: Buffer | null;
  /** Its evidence of authority. Null if that is the tenant's order for the number. */
  @Column('text', { nullable: true }) documentId!: string | null;
  /** The carrier that is fetching it. Null if the desk is to. */
  @Column('text', { nullable: true }) carrierId!: string | null;
  @Column('jsonb', { nullable: true }) record!: ServiceRecord | null;
  @Column('text', { nullable: true }) reason!: string | null;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz', { nullable: true }) answeredAt!: Date | null;
}

export const CsrRequestResource = z
  .object({
    id: Id('csr'),
    livemode: z.boolean(),
    phone_number: E164,
    status: z.enum(CSR_STATUSES),
    document_id: Id('doc').nullable(),
    worked_by: z.enum(['desk', 'carrier']),
    record: z
      .object({
        carrier_name: z.string().nullable(),
        end_user: EndUserResource,
        phone_numbers: z.array(E164),
      })
      .nullable(),
    reason: z.string().nullable().meta({ description: 'Why it failed.' }),
    created_at: Timestamp,
    answered_at: Timestamp.nullable(),
  })
  .meta({ id: 'CsrRequest' });
export type CsrRequestResource = z.infer<typeof CsrRequestResource>;

export function presentCsrRequest({ record, ...request }: CsrRequest): CsrRequestResource {
  return {
    id: request.id,
    livemode: request.livemode,
    phone_number: request.e164,
    status: request.status,
    document_id: request.documentId,
    worked_by: request.carrierId === null ? 'desk' : 'carrier',
    record: record && {
      carrier_name: record.carrier_name ?? null,
      end_user: presentEndUser(record.end_user),
      phone_numbers: [...record.phone_numbers],
    },
    reason: request.reason,
    created_at: request.createdAt.toISOString(),
    answered_at: iso(request.answeredAt),
  };
}

export const DeskCsrRequestResource = CsrRequestResource.extend({
  tenant_id: Id('ten'),
  end_user: EndUserResource,
  pin: z.string().nullable().meta({ description: 'Erased when the request is answered.' }),
}).meta({ id: 'DeskCsrRequest' });
export type DeskCsrRequestResource = z.infer<typeof DeskCsrRequestResource>;
