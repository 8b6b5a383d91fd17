import { Module } from '@nestjs/common';
import { CallsModule } from '#calls';
import { InvoicesModule } from '#invoices';
import { PaymentsModule } from '#payments';
import { StateModule } from '#platform';
import { MonthlyCycle } from './invoices/monthly-cycle.js';
import { PaymentChores } from './payments/payment-chores.js';
import { PaymentSync } from './payments/payment-sync.js';
import { StripeWebhookController } from './payments/stripe-webhook.controller.js';
import { Settler } from './settlement/settler.js';

@Module({
  imports: [StateModule, CallsModule, InvoicesModule, PaymentsModule],
  controllers: [StripeWebhookController],
  providers: [MonthlyCycle, PaymentChores, PaymentSync, Settler],
})
export class BillingModule {}
