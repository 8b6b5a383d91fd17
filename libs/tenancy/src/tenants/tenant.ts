import { Column, Entity, PrimaryColumn } from 'typeorm';
import { z } from 'zod';
import { Id, Refusal, Timestamp } from '#platform';
import { Quota } from './quota.js';
import { DEFAULT_RATE_LIMITS, RateLimits } from './rate-limits.js';

export const TENANT_STATUSES = ['active', 'suspended'] as const;
export type TenantStatus = (typeof TENANT_STATUSES)[number];

@Entity('tenants')
export class Tenant {
  @PrimaryColumn('text') id!: string;
  @Column('text') name!: string;
  /** Where mail about its billing goes. */
  @Column('text', { nullable: true }) email!: string | null;
  @Column('text') status!: TenantStatus;
  @Column('integer', { nullable: true }) markupPercentBps!: number | null;
  @Column('jsonb') quota!: Quota;
  /** Only the classes that differ from the default. */
  @Column('jsonb') rateLimits!: Partial<RateLimits>;
  @Column('timestamptz') createdAt!: Date;
}

export function rateLimitsOf(tenant: Pick<Tenant, 'rateLimits'>): RateLimits {
  return { ...DEFAULT_RATE_LIMITS, ...tenant.rateLimits };
}

export function requireActive(tenant: Pick<Tenant, 'status'>): void {
  if (tenant.status === 'suspended') {
    throw new Refusal('tenant_suspended', 'This account is suspended. Contact the operator to restore it.');
  }
}

export const TenantResource = z
  .object({
    id: Id('ten'),
    name: z.string().meta({ example: 'Yourco Voice' }),
    email: z
      .string()
      .nullable()
      .meta({ description: 'Where mail about billing goes.', example: 'billing@example.com' }),
    status: z.enum(TENANT_STATUSES),
    markup_percent_bps: z
      .int()
      .nullable()
      .meta({ description: "Null means the operator's default.", example: 3000 }),
    quota: Quota,
    rate_limits: RateLimits,
    created_at: Timestamp,
  })
  .meta({ id: 'Tenant' });
export type TenantResource = z.infer<typeof TenantResource>;

export function presentTenant(tenant: Tenant): TenantResource {
  return {
    id: tenant.id,
    name: tenant.name,
    email: tenant.email,
    status: tenant.status,
    markup_percent_bps: tenant.markupPercentBps,
    quota: tenant.quota,
    rate_limits: rateLimitsOf(tenant),
    created_at: tenant.createdAt.toISOString(),
  };
}
