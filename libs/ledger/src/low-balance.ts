import { Injectable } from '@nestjs/common';
import { Events } from '#events';
import { Database, recordset } from '#platform';
import { ownedBy, type TenantRef } from '#tenancy';
import type { Account } from './accounts.js';
import { presentBalance } from './balance-resource.js';

/** Emits `balance.low` when available credit is down to the tenant's threshold: once, until money comes in. */
@Injectable()
export class LowBalance {
  constructor(
    private readonly db: Database,
    private readonly events: Events,
  ) {}

  /** Call with the accounts locked. */
  async warn(tenants: readonly TenantRef[]): Promise<void> {
    if (tenants.length === 0) return;
    const low = await this.db.sql<Account>`
      UPDATE ledger_accounts SET warned_low = true
      WHERE NOT warned_low AND available_micros <= low_balance_threshold_micros AND (tenant_id, livemode) IN (
        SELECT * FROM json_to_recordset(${recordset(tenants.map(ownedBy))}) AS ("tenantId" id, livemode boolean))
      RETURNING *`;
    await this.events.emit(
      ...low.map((account) => ({
        ...ownedBy(account),
        type: 'balance.low' as const,
        data: { id: account.tenantId, ...presentBalance(account) },
      })),
    );
  }
}
