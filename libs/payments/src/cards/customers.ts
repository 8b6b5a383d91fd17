import { Injectable } from '@nestjs/common';
import { Database, newId, onlyRow } from '#platform';
import type { TenantRef } from '#tenancy';
import { StripeAccounts } from '../stripe/stripe-accounts.js';

/** The Stripe customer of each tenant. */
@Injectable()
export class Customers {
  constructor(
    private readonly db: Database,
    private readonly stripe: StripeAccounts,
  ) {}

  async find(tenant: TenantRef): Promise<string | undefined> {
    const [row] = await this.db.sql<{ stripeCustomerId: string | null }>`
      SELECT stripe_customer_id FROM billing_customers
      WHERE tenant_id = ${tenant.tenantId} AND livemode = ${tenant.livemode} AND realm = ${this.stripe.of(tenant).realm}`;
    return row?.stripeCustomerId ?? undefined;
  }

  async findOrCreate(tenant: TenantRef): Promise<string> {
    const stripe = this.stripe.of(tenant);
    const row = onlyRow(
      await this.db.sql<{ id: string; stripeCustomerId: string | null }>`
        INSERT INTO billing_customers (id, tenant_id, livemode, realm)
        VALUES (${newId('bcus')}, ${tenant.tenantId}, ${tenant.livemode}, ${stripe.realm})
        ON CONFLICT (tenant_id, livemode, realm) DO UPDATE SET realm = excluded.realm
        RETURNING id, stripe_customer_id`,
    );
    if (row.stripeCustomerId !== null) return row.stripeCustomerId;

    const customerId = await stripe.customers.create(row.id, tenant.tenantId);
    // The first to be recorded stays: cards may already have been saved to it.
    return onlyRow(
      await this.db.sql<{ stripeCustomerId: string }>`
        UPDATE billing_customers SET stripe_customer_id = coalesce(stripe_customer_id, ${customerId})
        WHERE id = ${row.id} RETURNING stripe_customer_id`,
    ).stripeCustomerId;
  }
}
