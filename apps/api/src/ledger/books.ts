import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { CallsAudit, MetersAudit } from '#calls';
import { InvoicesAudit } from '#invoices';
import { Discrepancy, LedgerAudit } from '#ledger';
import { NumbersAudit } from '#numbers';
import { PaymentsAudit } from '#payments';
import { Database } from '#platform';

export const AuditResource = z
  .object({ ok: z.boolean(), discrepancies: z.array(Discrepancy) })
  .meta({ id: 'LedgerAudit' });
export type AuditResource = z.infer<typeof AuditResource>;

/** The ledger's audit, together with that of every lib that posts to it. */
@Injectable()
export class Books {
  private readonly audits: { run(): Promise<Discrepancy[]> }[];

  constructor(
    private readonly db: Database,
    ledgerAudit: LedgerAudit,
    callsAudit: CallsAudit,
    metersAudit: MetersAudit,
    paymentsAudit: PaymentsAudit,
    numbersAudit: NumbersAudit,
    invoicesAudit: InvoicesAudit,
  ) {
    this.audits = [ledgerAudit, callsAudit, metersAudit, paymentsAudit, numbersAudit, invoicesAudit];
  }

  /** Safe to run while calls are up: it reads one snapshot and locks nothing. */
  audit(): Promise<AuditResource> {
    return this.db.snapshot(async () => {
      const discrepancies = [];
      for (const audit of this.audits) discrepancies.push(...(await audit.run()));
      return { ok: discrepancies.length === 0, discrepancies };
    });
  }
}
