import { Injectable } from '@nestjs/common';
import { Events } from '#events';
import { kindsOf } from '#ledger';
import {
  Clock,
  Database,
  findPage,
  found,
  given,
  type Job,
  newId,
  onlyRow,
  Outbox,
  type Page,
  type PageRequest,
  recordset,
} from '#platform';
import { ownedBy, type TenantRef, Tenants } from '#tenancy';
import {
  Invoice,
  type InvoiceLine,
  type InvoiceRecord,
  type InvoiceStatus,
  presentInvoice,
  sumOf,
} from './invoice.js';

export interface InvoiceRef extends TenantRef {
  readonly invoiceId: string;
}

export const MIRROR_INVOICE: Job<InvoiceRef> = { queue: 'mirror-invoice' };

@Injectable()
export class Invoices {
  constructor(
    private readonly db: Database,
    private readonly tenants: Tenants,
    private readonly events: Events,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  async get(tenant: TenantRef, id: string): Promise<InvoiceRecord> {
    const invoice = found(
      await this.db.repository(Invoice).findOneBy({ ...ownedBy(tenant), id }),
      'invoice',
      id,
    );
    return onlyRow(await this.withLines([invoice]));
  }

  async list(
    tenant: TenantRef,
    status: InvoiceStatus | undefined,
    request: PageRequest,
  ): Promise<Page<InvoiceRecord>> {
    const page = await findPage(
      this.db.repository(Invoice),
      { ...given({ status }), ...ownedBy(tenant) },
      request,
    );
    return { ...page, data: await this.withLines(page.data) };
  }

  /** Call with the tenant's account locked, and its earlier months invoiced. */
  async issue(tenant: TenantRef, month: string, lines: readonly InvoiceLine[]): Promise<void> {
    const { name } = await this.tenants.get(tenant.tenantId);
    const totalMicros = sumOf(lines);
    const invoice = onlyRow(
      await this.db.sql<Invoice>`
        INSERT INTO invoices (id, tenant_id, livemode, month, tenant_name, status, total_micros, created_at,
                              number, charged_to_date_micros)
        SELECT ${newId('inv')}, ${tenant.tenantId}, true, ${month}, ${name}, 'open', ${totalMicros}, ${this.clock.now()},
               ${tenant.tenantId.slice(-10).toUpperCase()} || to_char(count(*) + 1, '"-"FM0000'),
               coalesce(sum(total_micros), 0) + ${totalMicros}
        FROM invoices WHERE tenant_id = ${tenant.tenantId}
        RETURNING *`,
    );
    await this.db.sql`
      INSERT INTO invoice_lines (invoice_id, position, kind, description, amount_micros, already_debited, transaction_id)
      SELECT ${invoice.id}, * FROM json_to_recordset(${recordset(lines.map((line, position) => ({ position, ...line })))}) AS (
        position integer, kind text, description text, "amountMicros" bigint, "alreadyDebited" boolean, "transactionId" id)`;

    await this.announce('invoice.created', [{ invoice, lines }]);
    await this.markPaid(invoice.id);
  }

  /**
   * Marks as paid the open invoices that the balance now covers. Money pays the oldest charges first, so
   * a tenant on a credit limit can settle last month while it runs up this one.
   */
  markPaid(onlyId?: string): Promise<void> {
    return this.db.transaction(async () => {
      const paid = await this.db.sql<Invoice>`
        UPDATE invoices SET status = 'paid', paid_at = ${this.clock.now()}
        WHERE id IN (
          SELECT id FROM invoices
          WHERE status = 'open' AND id = coalesce(${onlyId}, id) AND charged_to_date_micros <= (
            SELECT coalesce(sum(amount_micros), 0) FROM ledger_days
            WHERE tenant_id = invoices.tenant_id AND livemode AND kind = ANY(${kindsOf('funding')}))
          FOR NO KEY UPDATE SKIP LOCKED)
        RETURNING *`;
      if (paid.length === 0) return;
      await this.announce('invoice.paid', await this.withLines(paid));
      for (const invoice of paid)
        await this.outbox.add(MIRROR_INVOICE, { ...ownedBy(invoice), invoiceId: invoice.id });
    });
  }

  private async announce(
    type: 'invoice.created' | 'invoice.paid',
    records: readonly InvoiceRecord[],
  ): Promise<void> {
    const now = this.clock.now();
    await this.events.emit(
      ...records.map((record) => ({ ...ownedBy(record.invoice), type, data: presentInvoice(record, now) })),
    );
  }

  private async withLines(invoices: readonly Invoice[]): Promise<InvoiceRecord[]> {
    const lines = await this.db.sql<InvoiceLine & { invoiceId: string }>`
      SELECT * FROM invoice_lines WHERE invoice_id = ANY(${invoices.map(({ id }) => id)}::text[]) ORDER BY position`;
    const byInvoice = Map.groupBy(lines, (line) => line.invoiceId);
    return invoices.map((invoice) => ({ invoice, lines: byInvoice.get(invoice.id) ?? [] }));
  }
}
