import { Module } from '@nestjs/common';
import { CallsModule } from '#calls';
import { PaymentsModule } from '#payments';
import { StateModule } from '#platform';
import { PaymentChores } from './payments/payment-chores.js';
import { PaymentSync } from './payments/payment-sync.js';
import { StripeWebhookController } from './payments/stripe-webhook.controller.js';
import { Settler } from './settlement/settler.js';

@Module({
  imports: [StateModule, CallsModule, PaymentsModule],
  controllers: [StripeWebhookController],
  providers: [PaymentChores, PaymentSync, Settler],
})
export class BillingModule {}
