import type Stripe from 'stripe';
import type { InvoiceToMirror, MirroredInvoice } from '../invoices/invoice.js';
import { everyPage, idOf, type StripeClient } from './stripe-client.js';

const INVOICE_ID_KEY = 'tollwire_invoice_id';
const LINE_KEY = 'tollwire_line';

/**
 * Invoices that are documents only. Each step first looks at what Stripe already has, which covers a
 * repeat at any later time; its idempotency key covers two runs at once.
 */
export class InvoiceApi {
  constructor(private readonly client: StripeClient) {}

  finalise(customer: string, invoice: InvoiceToMirror): Promise<MirroredInvoice> {
    return this.client.ask(async ({ invoices }) => {
      let copy = (await this.find(customer, invoice.id)) ?? (await this.draft(customer, invoice));
      if (copy.status === 'draft') {
        await this.addMissingLines(customer, copy.id, invoice);
        const idempotencyKey = `${invoice.id}:finalise`;
        copy = await invoices.finalizeInvoice(copy.id, { auto_advance: false }, { idempotencyKey });
      }
      return {
        stripeInvoiceId: copy.id,
        hostedUrl: copy.hosted_invoice_url ?? null,
        pdfUrl: copy.invoice_pdf ?? null,
      };
    });
  }

  payOutOfBand(customer: string | undefined, id: string): Promise<void> {
    return this.client.ask(async ({ invoices }) => {
      const copy = await invoices.retrieve(id);
      const ourId = copy.metadata?.[INVOICE_ID_KEY];
      if (ourId === undefined || idOf(copy.customer) !== customer)
        throw new Error(`The Stripe invoice ${id} is not a copy of one of this tenant's`);
      // One with nothing due was paid as it was finalised, and one that was voided by hand stays so.
      if (copy.status === 'paid' || copy.status === 'void') return;
      await invoices.pay(id, { paid_out_of_band: true }, { idempotencyKey: `${ourId}:pay` });
    });
  }

  private async find(customer: string, id: string): Promise<Stripe.Invoice | undefined> {
    for await (const copy of this.client.sdk.invoices.list({ customer, limit: 100 })) {
      if (copy.metadata?.[INVOICE_ID_KEY] === id) return copy;
    }
    return undefined;
  }

  private draft(customer: string, { id, number, description }: InvoiceToMirror): Promise<Stripe.Invoice> {
    return this.client.sdk.invoices.create(
      {
        customer,
        number,
        description,
        currency: 'usd',
        // This is what keeps Stripe from charging, retrying and reminding. The other collection
        // method, `send_invoice`, would need the customer to have an email address.
        auto_advance: false,
        collection_method: 'charge_automatically',
        pending_invoice_items_behavior: 'exclude',
        footer: 'This amount is taken from your prepaid balance. Do not pay it separately.',
        metadata: { [INVOICE_ID_KEY]: id },
      },
      { idempotencyKey: id },
    );
  }

  private async addMissingLines(
    customer: string,
    invoice: string,
    { id, lines }: InvoiceToMirror,
  ): Promise<void> {
    const { invoiceItems } = this.client.sdk;
    const items = await everyPage(invoiceItems.list({ invoice, limit: 100 }));
    const present = new Set(items.map(({ metadata }) => metadata?.[LINE_KEY]));
    for (const [index, { description, amountCents: amount }] of lines.entries()) {
      const line = String(index + 1);
      if (present.has(line)) continue;
      await invoiceItems.create(
        { customer, invoice, description, amount, currency: 'usd', metadata: { [LINE_KEY]: line } },
        { idempotencyKey: `${id}:line:${line}` },
      );
    }
  }
}
