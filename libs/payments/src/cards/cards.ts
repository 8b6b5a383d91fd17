import { Injectable } from '@nestjs/common';
import { found, Refusal } from '#platform';
import type { TenantRef } from '#tenancy';
import { RechargeSwitch } from '../auto-recharge/recharge-switch.js';
import { StripeAccounts } from '../stripe/stripe-accounts.js';
import type { Card, SetupIntentResource } from './card.js';
import { Customers } from './customers.js';

@Injectable()
export class Cards {
  constructor(
    private readonly stripe: StripeAccounts,
    private readonly customers: Customers,
    private readonly rechargeSwitch: RechargeSwitch,
  ) {}

  /** The first step of saving a card. The tenant's browser does the rest with Stripe. */
  async startSaving(tenant: TenantRef, operationId: string): Promise<SetupIntentResource> {
    const customerId = await this.customers.findOrCreate(tenant);
    const intent = await this.stripe.of(tenant).customers.createSetupIntent(customerId, operationId);
    return { client_secret: intent.clientSecret, setup_intent_id: intent.id, stripe_customer_id: customerId };
  }

  async list(tenant: TenantRef): Promise<Card[]> {
    const customerId = await this.customers.find(tenant);
    return customerId === undefined ? [] : this.stripe.of(tenant).customers.cardsOf(customerId);
  }

  /** One of the tenant's cards, or its default if none is named. */
  async choose(tenant: TenantRef, id?: string): Promise<Card> {
    const cards = await this.list(tenant);
    if (id !== undefined)
      return found(
        cards.find((card) => card.id === id),
        'payment method',
        id,
      );
    const card = cards.find((candidate) => candidate.is_default);
    if (!card)
      throw new Refusal('payment_method_required', 'Save a card first, with POST /v1/billing/setup-intent.');
    return card;
  }

  async makeDefault(tenant: TenantRef, id: string, operationId: string): Promise<Card> {
    const card = await this.choose(tenant, id);
    await this.stripe
      .of(tenant)
      .customers.setDefaultCard(await this.customers.findOrCreate(tenant), id, operationId);
    return { ...card, is_default: true };
  }

  async remove(tenant: TenantRef, id: string, operationId: string): Promise<void> {
    await this.choose(tenant, id);
    await this.stripe.of(tenant).customers.detachCard(id, operationId);
    await this.rechargeSwitch.afterCardRemoved(tenant, id);
  }
}
