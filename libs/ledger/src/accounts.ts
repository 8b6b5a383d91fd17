import { Injectable } from '@nestjs/common';
import { Clock, Database, onlyRow, recordset, Refusal } from '#platform';
import { ownedBy, type TenantRef } from '#tenancy';
import { formatDollars } from './money.js';

export interface Account extends TenantRef {
  readonly balanceMicros: bigint;
  readonly heldMicros: bigint;
  readonly creditLimitMicros: bigint;
  /** What new calls and purchases can draw on. */
  readonly availableMicros: bigint;
  /** Usage debited since midnight UTC. */
  readonly usageTodayMicros: bigint;
}

type AccountRow = Omit<Account, 'availableMicros'>;

/** A tenant's running totals. Its row is the lock under which all its money moves. */
@Injectable()
export class Accounts {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  async get(tenant: TenantRef): Promise<Account> {
    const [row] = await this.db.sql<AccountRow>`
      SELECT tenant_id, livemode, balance_micros, held_micros, credit_limit_micros,
             CASE WHEN usage_day = ${utcDay(this.clock.now())} THEN usage_micros ELSE 0 END AS usage_today_micros
      FROM ledger_accounts WHERE tenant_id = ${tenant.tenantId} AND livemode = ${tenant.livemode}`;
    return toAccount(
      row ?? {
        ...ownedBy(tenant),
        balanceMicros: 0n,
        heldMicros: 0n,
        creditLimitMicros: 0n,
        usageTodayMicros: 0n,
      },
    );
  }

  /** Lets calls and purchases take the balance this far below zero. */
  setCreditLimit(tenant: TenantRef, limitMicros: bigint): Promise<void> {
    return this.db.transaction(async () => {
      await this.lock(tenant);
      await this.db.sql`
        UPDATE ledger_accounts SET credit_limit_micros = ${limitMicros}
        WHERE tenant_id = ${tenant.tenantId} AND livemode = ${tenant.livemode}`;
    });
  }

  /** Locks the account until the caller's transaction ends, so that what it reads stays true. */
  async lock(tenant: TenantRef): Promise<Account> {
    return onlyRow(await this.lockAll([tenant]));
  }

  /** Opens the accounts that are new. Locks in one fixed order, so two batches cannot deadlock. */
  async lockAll(tenants: readonly TenantRef[]): Promise<Account[]> {
    const rows = await this.db.sql<AccountRow>`
      INSERT INTO ledger_accounts AS account (tenant_id, livemode)
      SELECT DISTINCT * FROM json_to_recordset(${recordset(tenants.map(ownedBy))}) AS ("tenantId" id, livemode boolean)
      ORDER BY 1, 2
      ON CONFLICT (tenant_id, livemode) DO UPDATE SET balance_micros = account.balance_micros
      RETURNING tenant_id, livemode, balance_micros, held_micros, credit_limit_micros,
                CASE WHEN usage_day = ${utcDay(this.clock.now())} THEN usage_micros ELSE 0 END AS usage_today_micros`;
    return rows.map(toAccount);
  }
}

export function requireAvailable(account: Account, neededMicros: bigint, purpose: string): void {
  if (account.availableMicros >= neededMicros) return;
  throw new Refusal(
    'balance_insufficient',
    `${purpose} needs ${formatDollars(neededMicros)}, and ${formatDollars(account.availableMicros)} is available. ` +
      'Add credit with POST /v1/billing/topup.',
  );
}

export function utcDay(time: Date): string {
  return time.toISOString().slice(0, 10);
}

function toAccount(row: AccountRow): Account {
  return { ...row, availableMicros: row.balanceMicros + row.creditLimitMicros - row.heldMicros };
}
