import { Column, Entity, PrimaryColumn } from 'typeorm';
import { z } from 'zod';
import { Id, Refusal, Timestamp } from '#platform';
import { Quota } from './quota.js';
import { DEFAULT_RATE_LIMITS, RateLimits } from './rate-limits.js';

export const TENANT_STATUSES = ['active', 'suspended'] as const;
export type TenantStatus = (typeof TENANT_STATUSES)[number];

/** When a call's credit runs out, it goes on to its time limit or is hung up. */
export const EXHAUSTION_POLICIES = ['finish', 'hangup'] as const;
export type ExhaustionPolicy = (typeof EXHAUSTION_POLICIES)[number];

@Entity('tenants')
export class Tenant {
  @PrimaryColumn('text') id!: string;
  @Column('text') name!: string;
  /** Where mail about its billing goes. */
  @Column('text', { nullable: true }) email!: string | null;
  @Column('text') status!: TenantStatus;
  @Column('integer', { nullable: true }) markupPercentBps!: number | null;
  @Column('text') onExhausted!: ExhaustionPolicy;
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
    on_exhausted: z
      .enum(EXHAUSTION_POLICIES)
      .meta({ description: 'What a live call does when credit runs out.' }),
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
    on_exhausted: tenant.onExhausted,
    quota: tenant.quota,
    rate_limits: rateLimitsOf(tenant),
    created_at: tenant.createdAt.toISOString(),
  };
}
