import { Injectable } from '@nestjs/common';
import { type TenantRef, Tenants } from '#tenancy';
import { Customers } from '../cards/customers.js';
import { StripeAccounts } from '../stripe/stripe-accounts.js';
import { type InvoiceToMirror, linesForStripe, type MirroredInvoice } from './invoice.js';

/**
 * Copies invoices to Stripe, for its hosted page and PDF. Stripe collects nothing for them. Call both
 * methods outside a transaction; either may be repeated at any time.
 */
@Injectable()
export class InvoiceMirror {
  constructor(
    private readonly stripe: StripeAccounts,
    private readonly customers: Customers,
    private readonly tenants: Tenants,
  ) {}

  /**
   * Until `markPaid`, Stripe's page and PDF offer a way to pay, so keep their URLs from the tenant
   * until then. The URLs expire; a repeat gives fresh ones.
   */
  async mirror(tenant: TenantRef, invoice: InvoiceToMirror): Promise<MirroredInvoice> {
    const stripe = this.stripe.of(tenant);
    const customerId = await this.customers.findOrCreate(tenant);
    const { name } = await this.tenants.get(tenant.tenantId);
    await stripe.customers.rename(customerId, name, invoice.id);
    return stripe.invoices.finalise(customerId, { ...invoice, lines: linesForStripe(invoice.lines) });
  }

  async markPaid(tenant: TenantRef, stripeInvoiceId: string): Promise<void> {
    await this.stripe.of(tenant).invoices.payOutOfBand(await this.customers.find(tenant), stripeInvoiceId);
  }
}
