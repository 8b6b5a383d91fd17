import { Injectable } from '@nestjs/common';
import { CallStats, sumTotals } from '#calls';
import { Accounts, kindsOf, Ledger, type TenantEntry, Totals } from '#ledger';
import { PhoneNumbers } from '#numbers';
import { PlanSubscriptions } from '#plans';
import {
  addMonths,
  type Chore,
  Clock,
  Database,
  daysOf,
  Logger,
  MINUTE_MS,
  monthOf,
  startOf,
} from '#platform';
import type { TenantRef } from '#tenancy';
import type { InvoiceLine } from './invoice.js';
import { Invoices } from './invoices.js';

export const RUN_MONTH: Chore = { name: 'run-month', everyMs: MINUTE_MS };

/**
 * The 1st of the month: debits the recurring fees and issues the invoice. Each tenant's month is one
 * transaction that happens once, and depends on dates alone, so a late run gives what a punctual one would.
 */
@Injectable()
export class MonthlyRun {
  constructor(
    private readonly db: Database,
    private readonly accounts: Accounts,
    private readonly ledger: Ledger,
    private readonly totals: Totals,
    private readonly subscriptions: PlanSubscriptions,
    private readonly numbers: PhoneNumbers,
    private readonly stats: CallStats,
    private readonly invoices: Invoices,
    private readonly clock: Clock,
    private readonly log: Logger,
  ) {}

  /** Runs every 1st that has passed and not been run, oldest first. One tenant's failure stops no other's. */
  async catchUp(): Promise<void> {
    const thisMonth = monthOf(this.clock.now());
    const behind = await this.db.sql<{ tenantId: string; lastMonth: string }>`
      SELECT id AS tenant_id, last_month
      FROM tenants, LATERAL (
        SELECT coalesce(max(month), to_char(tenants.created_at AT TIME ZONE 'UTC', 'YYYY-MM')) AS last_month
        FROM billing_runs WHERE tenant_id = tenants.id) runs
      WHERE last_month < ${thisMonth}`;

    for (const { tenantId, lastMonth } of behind) {
      try {
        for (let month = addMonths(lastMonth, 1); month <= thisMonth; month = addMonths(month, 1)) {
          await this.db.transaction(() => this.run({ tenantId, livemode: true }, month));
        }
      } catch (err) {
        this.log.error({ err, tenant_id: tenantId }, "A tenant's monthly run failed and will be tried again");
      }
    }
  }

  private async run(tenant: TenantRef, month: string): Promise<void> {
    const account = await this.accounts.lock(tenant);
    const claimed = await this.db.sql`
      INSERT INTO billing_runs (tenant_id, month) VALUES (${tenant.tenantId}, ${month}) ON CONFLICT DO NOTHING RETURNING true`;
    if (claimed.length === 0) return;
    await this.accounts.closeBefore(account, startOf(month));

    const earlierFees = await this.uninvoicedFees(tenant, month);
    const fees = [
      ...(await this.subscriptions.feesFor(tenant, month)),
      ...(await this.numbers.feesFor(tenant, month)),
    ];
    const lines = [
      ...(await this.ledger.post(fees)).map((entry) => feeLine(entry, false)),
      ...earlierFees.map((entry) => feeLine(entry, true)),
      ...(await this.usageLines(tenant, addMonths(month, -1))),
    ];
    if (lines.length > 0) await this.invoices.issue(tenant, month, lines);
  }

  /** Activation fees, and the prorated fees of first months. */
  private uninvoicedFees({ tenantId }: TenantRef, month: string): Promise<TenantEntry[]> {
    return this.db.sql`
      SELECT * FROM ledger_postings
      WHERE tenant_id = ${tenantId} AND livemode AND kind = ANY(${kindsOf('fee')}) AND created_at < ${startOf(month)}
        AND NOT EXISTS (SELECT FROM invoice_lines WHERE transaction_id = ledger_postings.id)
      ORDER BY id`;
  }

  private async usageLines(tenant: TenantRef, month: string): Promise<InvoiceLine[]> {
    const charged = new Map(
      (await this.totals.byKind(tenant, daysOf(month))).map((total) => [total.kind, total.chargedMicros]),
    );
    const { billedSeconds, includedSeconds } = sumTotals(
      await this.stats.totals(tenant, daysOf(month), 'direction'),
    );
    const line = (kind: 'call' | 'service', description: string): InvoiceLine => ({
      kind,
      description,
      amountMicros: charged.get(kind) ?? 0n,
      alreadyDebited: true,
      transactionId: null,
    });

    const overage = `${String(billedSeconds - includedSeconds)} s`;
    const calls =
      includedSeconds > 0n ? `${overage} beyond the ${String(includedSeconds)} s included` : overage;
    return [
      ...(billedSeconds > 0n || charged.has('call') ? [line('call', `Calls, ${month} (${calls})`)] : []),
      ...(charged.has('service') ? [line('service', `Other services, ${month}`)] : []),
    ];
  }
}

function feeLine({ id, kind, description, amountMicros }: TenantEntry, alreadyDebited: boolean): InvoiceLine {
  return { kind, description, amountMicros: -amountMicros, alreadyDebited, transactionId: id };
}
