import { Injectable } from '@nestjs/common';
import { centsRoundedUp } from '#ledger';
import { InvoiceMirror } from '#payments';
import { Clock, Database, Refusal } from '#platform';
import type { TenantRef } from '#tenancy';
import { Invoice, type InvoiceLine, type InvoiceRecord, linksAreFresh } from './invoice.js';
import { Invoices } from './invoices.js';

/**
 * Keeps Stripe's copy of each paid invoice. An open one is not copied: Stripe's page for it would take a
 * card payment for what the balance is to pay.
 */
@Injectable()
export class StripeCopies {
  constructor(
    private readonly db: Database,
    private readonly invoices: Invoices,
    private readonly mirror: InvoiceMirror,
    private readonly clock: Clock,
  ) {}

  /** Makes the copy if there is none, and fetches its links. Call outside a transaction, as often as needed. */
  async copy(tenant: TenantRef, id: string): Promise<void> {
    const { invoice, lines } = await this.invoices.get(tenant, id);
    const description = 'Paid from your prepaid balance.';
    const copy = await this.mirror.mirror(tenant, {
      id,
      number: invoice.number,
      description,
      lines: inCents(lines),
    });
    await this.mirror.markPaid(tenant, copy.stripeInvoiceId);
    await this.db.repository(Invoice).update(
      { id },
      {
        stripeInvoiceId: copy.stripeInvoiceId,
        hostedInvoiceUrl: copy.hostedUrl,
        stripePdfUrl: copy.pdfUrl,
        linksFetchedAt: this.clock.now(),
      },
    );
  }

  /** The invoice, with its links renewed if they have expired and Stripe can be reached. */
  async withFreshLinks(tenant: TenantRef, id: string): Promise<InvoiceRecord> {
    const record = await this.invoices.get(tenant, id);
    if (record.invoice.stripeInvoiceId === null || linksAreFresh(record.invoice, this.clock.now()))
      return record;
    try {
      await this.copy(tenant, id);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
    return this.invoices.get(tenant, id);
  }
}

/** Rounds the running total, not each line, so that the lines add up to the invoice's total in cents. */
function inCents(lines: readonly InvoiceLine[]): { description: string; amountCents: number }[] {
  let runningMicros = 0n;
  return lines.map(({ description, amountMicros }) => {
    const before = centsRoundedUp(runningMicros);
    runningMicros += amountMicros;
    return { description, amountCents: centsRoundedUp(runningMicros) - before };
  });
}
