import { Injectable } from '@nestjs/common';
import { Logger, Refusal } from '#platform';
import type { Notice } from './event-api.js';
import { StripeAccount } from './stripe-account.js';
import { type Realm, StripeSettings } from './stripe.settings.js';

interface InMode {
  readonly livemode: boolean;
}

/** Keeps live money and sandbox money at separate Stripe accounts. */
@Injectable()
export class StripeAccounts {
  private readonly live: StripeAccount;
  private readonly sandbox: StripeAccount | undefined;

  constructor(settings: StripeSettings, log: Logger) {
    this.live = new StripeAccount(settings.live, log);
    this.sandbox = settings.sandbox && new StripeAccount(settings.sandbox, log);
  }

  find({ livemode }: InMode): StripeAccount | undefined {
    return livemode ? this.live : this.sandbox;
  }

  of(mode: InMode): StripeAccount {
    const account = this.find(mode);
    if (account) return account;
    throw new Refusal(
      'provider_not_configured',
      'Sandbox payments are not set up here. Sandbox calls need no credit.',
    );
  }

  /** The account that has the payment, unless the settings have since been pointed at another realm. */
  holding(payment: InMode & { readonly realm: Realm }): StripeAccount | undefined {
    const account = this.find(payment);
    return account?.realm === payment.realm ? account : undefined;
  }

  verify(rawBody: Buffer, signature: string): Notice {
    const notice =
      this.live.events.verify(rawBody, signature) ?? this.sandbox?.events.verify(rawBody, signature);
    if (!notice)
      throw Refusal.invalid('Stripe-Signature', 'is missing, wrong, or more than five minutes old');
    return notice;
  }
}
