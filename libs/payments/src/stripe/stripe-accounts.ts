import { Injectable } from '@nestjs/common';
import { Logger, Refusal } from '#platform';
import type { TenantRef } from '#tenancy';
import type { Intent } from './intent.js';
import { StripeAccount } from './stripe-account.js';
import { StripeSettings } from './stripe.settings.js';

/** Keeps live money and sandbox money at separate Stripe accounts. */
@Injectable()
export class StripeAccounts {
  private readonly live: StripeAccount;
  private readonly sandbox: StripeAccount | undefined;

  constructor(settings: StripeSettings, log: Logger) {
    this.live = new StripeAccount(settings.live, log);
    this.sandbox = settings.sandbox && new StripeAccount(settings.sandbox, log);
  }

  of({ livemode }: TenantRef): StripeAccount {
    const account = livemode ? this.live : this.sandbox;
    if (account) return account;
    throw new Refusal(
      'provider_not_configured',
      'Sandbox payments are not set up here. Sandbox calls need no credit.',
    );
  }

  verify(rawBody: Buffer, signature: string): { intent?: Intent } {
    const event = this.live.verify(rawBody, signature) ?? this.sandbox?.verify(rawBody, signature);
    if (!event) throw Refusal.invalid('Stripe-Signature', 'is missing, wrong, or more than five minutes old');
    return event;
  }
}
