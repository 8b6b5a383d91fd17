import { Injectable } from '@nestjs/common';
import { type Carrier, CarrierError, Carriers, INVENTORY, type LookUps, type Network } from '#carriers';
import { Database, Logger } from '#platform';
import type { TenantRef } from '#tenancy';

/** Finds answers about any number, and charges nothing. Null means that nobody has one. */
@Injectable()
export class Directory {
  constructor(
    private readonly db: Database,
    private readonly carriers: Carriers,
    private readonly log: Logger,
  ) {}

  /** The vendors know more than the numbering plan, so it comes last, and does not stand in for one that is down. */
  async network(tenant: TenantRef, e164: string): Promise<Network | null> {
    const ask = (lookUps: LookUps): Promise<Network | null> => lookUps.network(e164);
    return (
      (await this.first(await this.vendors(tenant), ask)) ??
      this.first([await this.carriers.get(INVENTORY)], ask)
    );
  }

  /** For a number on this installation, the name is the one that its tenant shows on its calls. */
  async callerName(tenant: TenantRef, e164: string): Promise<string | null> {
    const [own] = await this.db.sql<{ cnamDisplayName: string }>`
      SELECT cnam_display_name FROM phone_numbers
      WHERE e164 = ${e164} AND status = 'active' AND cnam_display_name IS NOT NULL
        AND CASE WHEN ${tenant.livemode} THEN livemode ELSE tenant_id = ${tenant.tenantId} END
      ORDER BY livemode`;
    return (
      own?.cnamDisplayName ?? this.first(await this.vendors(tenant), (lookUps) => lookUps.callerName(e164))
    );
  }

  private async vendors(tenant: TenantRef): Promise<Carrier[]> {
    return (await this.carriers.open(tenant)).filter(({ id }) => id !== INVENTORY);
  }

  /** The operator pays for each question, so the next carrier is asked only if one fails. */
  private async first<Answer>(
    carriers: readonly Carrier[],
    ask: (lookUps: LookUps) => Promise<Answer | null>,
  ): Promise<Answer | null> {
    let failure: CarrierError | undefined;
    for (const { id, lookUps } of carriers) {
      try {
        if (lookUps) return await ask(lookUps);
      } catch (error) {
        if (!(error instanceof CarrierError)) throw error;
        this.log.warn({ carrier_id: id, detail: error.detail }, 'A carrier could not look up a number');
        failure = error;
      }
    }
    if (failure) throw failure;
    return null;
  }
}
