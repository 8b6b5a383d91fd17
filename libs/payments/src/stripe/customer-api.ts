import { crc32 } from 'node:zlib';
import type { Card } from '../cards/card.js';
import { everyPage, idOf, type StripeClient } from './stripe-client.js';

/** Customers and their saved cards. */
export class CustomerApi {
  constructor(private readonly client: StripeClient) {}

  /** It gets no email address, so that Stripe can send it nothing. */
  create(rowId: string, tenantId: string): Promise<string> {
    const params = { metadata: { tollwire_tenant_id: tenantId } };
    return this.client.ask(async (sdk) => (await sdk.customers.create(params, { idempotencyKey: rowId })).id);
  }

  async rename(customerId: string, name: string, causeId: string): Promise<void> {
    // Stripe refuses a key that comes back with other parameters, and the name may change between tries.
    const idempotencyKey = `${causeId}:name:${crc32(name)}`;
    await this.client.ask((sdk) => sdk.customers.update(customerId, { name }, { idempotencyKey }));
  }

  createSetupIntent(customer: string, operationId: string): Promise<{ id: string; clientSecret: string }> {
    return this.client.ask(async (sdk) => {
      const intent = await sdk.setupIntents.create(
        { customer, usage: 'off_session', allowed_payment_method_types: ['card'] },
        { idempotencyKey: operationId },
      );
      return { id: intent.id, clientSecret: intent.client_secret ?? '' };
    });
  }

  /** Newest first. Until one is chosen, the default is the card that was saved first. */
  cardsOf(customerId: string): Promise<Card[]> {
    return this.client.ask(async (sdk) => {
      const [customer, methods] = await Promise.all([
        sdk.customers.retrieve(customerId),
        everyPage(sdk.customers.listPaymentMethods(customerId, { type: 'card', limit: 100 })),
      ]);
      const chosenId = customer.deleted ? undefined : idOf(customer.invoice_settings.default_payment_method);
      const byDefault = methods.find(({ id }) => id === chosenId) ?? methods.at(-1);
      return methods.flatMap(({ id, card }) => {
        if (!card) return [];
        const { brand, last4, exp_month, exp_year } = card;
        return {
          id,
          type: 'card',
          card: { brand, last4, exp_month, exp_year },
          is_default: id === byDefault?.id,
        };
      });
    });
  }

  async setDefaultCard(customerId: string, cardId: string, operationId: string): Promise<void> {
    const params = { invoice_settings: { default_payment_method: cardId } };
    await this.client.ask((sdk) => sdk.customers.update(customerId, params, { idempotencyKey: operationId }));
  }

  async detachCard(cardId: string, operationId: string): Promise<void> {
    await this.client.ask((sdk) => sdk.paymentMethods.detach(cardId, {}, { idempotencyKey: operationId }));
  }
}
