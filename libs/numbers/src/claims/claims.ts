import { Injectable } from '@nestjs/common';
import { Clock, Database, Refusal } from '#platform';
import type { TenantRef } from '#tenancy';

/** The rest of a sentence that starts with the number, for each that cannot be had. */
export type Obstacles = Map<string, string>;

interface Claim {
  readonly kind: 'reservation' | 'quarantine' | 'port';
  readonly referenceId: string;
  readonly e164s: readonly string[];
  readonly expiresAt: Date | null;
}

/**
 * Digits that are set aside for a tenant that does not have them: reserved, in quarantine after it released
 * them, or on their way by a port. Each tenant's sandbox is a world of its own.
 */
@Injectable()
export class Claims {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  /** Whoever takes or claims digits holds this first, and its tenant's account before this if it needs both. */
  async lock(world: TenantRef | 'live', e164s: readonly string[]): Promise<void> {
    const prefix = world === 'live' || world.livemode ? 'number:' : `sandbox-number:${world.tenantId}:`;
    await this.db.sql`
      SELECT pg_advisory_xact_lock(hashtextextended(${prefix}::text || e164, 0))::text
      FROM unnest(${e164s.toSorted()}::text[]) e164`;
  }

  /** A port keeps a number from everyone. The other claims keep it from the other tenants, who are not told which. */
  async obstacles(
    { tenantId, livemode }: TenantRef,
    e164s: readonly string[],
    ownReferenceId = '',
  ): Promise<Obstacles> {
    const rows = await this.db.sql<{ e164: string; obstacle: string }>`
      SELECT e164, CASE WHEN kind = 'port' THEN 'is in a porting order' ELSE 'is taken' END AS obstacle
      FROM number_claims
      WHERE e164 = ANY(${e164s}) AND livemode = ${livemode} AND (livemode OR tenant_id = ${tenantId})
        AND coalesce(expires_at, 'infinity') > ${this.clock.now()} AND reference_id <> ${ownReferenceId}
        AND (kind = 'port' OR tenant_id <> ${tenantId})
      UNION ALL
      SELECT e164, CASE WHEN tenant_id <> ${tenantId} THEN 'is taken'
                        WHEN released_at IS NULL THEN 'is yours already'
                        ELSE 'is still being returned to its carrier' END
      FROM phone_numbers
      WHERE e164 = ANY(${e164s}) AND livemode = ${livemode} AND (livemode OR tenant_id = ${tenantId})
        AND (released_at IS NULL OR EXISTS (SELECT FROM carrier_tasks WHERE number_id = id))`;
    return new Map(rows.map(({ e164, obstacle }) => [e164, obstacle]));
  }

  /**
   * Keeps digits from every order, reservation and other port until `drop` or `PhoneNumbers.adoptAll`. Takes all
   * of them, or refuses with `number_unavailable` and names those in the way. A repeat changes nothing.
   */
  claimForPort(tenant: TenantRef, portingOrderId: string, e164s: readonly string[]): Promise<void> {
    return this.db.transaction(async () => {
      await this.lock(tenant, e164s);
      const obstacles = await this.obstacles(tenant, e164s, portingOrderId);
      if (obstacles.size > 0)
        throw refuseNumbers('Nothing will be ported', obstacles, 'Leave out what cannot be had.');
      await this.add(tenant, { kind: 'port', referenceId: portingOrderId, e164s, expiresAt: null });
    });
  }

  /** The caller holds the lock, and has looked for obstacles. */
  async add(
    { tenantId, livemode }: TenantRef,
    { kind, referenceId, e164s, expiresAt }: Claim,
  ): Promise<void> {
    await this.db.sql`
      INSERT INTO number_claims (e164, reference_id, kind, tenant_id, livemode, expires_at)
      SELECT unnest(${e164s}::text[]), ${referenceId}, ${kind}, ${tenantId}, ${livemode}, ${expiresAt}
      ON CONFLICT DO NOTHING`;
  }

  /** Frees what was claimed under a reference: these digits, or all. */
  async drop(referenceId: string, e164s?: readonly string[]): Promise<void> {
    await this.db.sql`
      DELETE FROM number_claims WHERE reference_id = ${referenceId} AND (${e164s}::text[] IS NULL OR e164 = ANY(${e164s}))`;
  }

  async count({ tenantId, livemode }: TenantRef, kind: Claim['kind']): Promise<number> {
    const claims = await this.db.sql`
      SELECT FROM number_claims
      WHERE tenant_id = ${tenantId} AND livemode = ${livemode} AND kind = ${kind}
        AND coalesce(expires_at, 'infinity') > ${this.clock.now()}`;
    return claims.length;
  }

  async unreserve({ tenantId, livemode }: TenantRef, e164s: readonly string[]): Promise<void> {
    await this.db.sql`
      DELETE FROM number_claims
      WHERE tenant_id = ${tenantId} AND livemode = ${livemode} AND kind = 'reservation' AND e164 = ANY(${e164s})`;
  }

  async isReserved(e164: string): Promise<boolean> {
    const claims = await this.db.sql`
      SELECT FROM number_claims WHERE e164 = ${e164} AND livemode AND kind = 'reservation' AND expires_at > ${this.clock.now()}`;
    return claims.length > 0;
  }

  async purge(): Promise<void> {
    await this.db.sql`
      DELETE FROM number_claims WHERE (e164, reference_id) IN (
        SELECT e164, reference_id FROM number_claims WHERE expires_at <= ${this.clock.now()} FOR UPDATE SKIP LOCKED)`;
  }
}

export function refuseNumbers(undone: string, obstacles: Obstacles, advice: string): Refusal {
  const problems = [...obstacles].map(([e164, obstacle]) => `${e164} ${obstacle}`);
  return new Refusal(
    'number_unavailable',
    `${undone}: ${problems.join(', ')}. ${advice}`,
    problems.map((message) => ({ field: 'phone_numbers', message })),
  );
}
