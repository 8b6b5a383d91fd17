import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { EventsModule } from '#events';
import { LedgerModule } from '#ledger';
import { Cards } from './cards/cards.js';
import { Customers } from './cards/customers.js';
import { StripeAccounts } from './stripe/stripe-accounts.js';
import { Payment } from './top-ups/payment.js';
import { PaymentsAudit } from './top-ups/payments-audit.js';
import { Payments } from './top-ups/payments.js';
import { Reconciler } from './top-ups/reconciler.js';
import { TopUps } from './top-ups/top-ups.js';

const services = [Cards, Payments, PaymentsAudit, Reconciler, TopUps];

/** Needs `StripeSettings`. */
@Module({
  imports: [TypeOrmModule.forFeature([Payment]), EventsModule, LedgerModule],
  providers: [...services, Customers, StripeAccounts],
  exports: services,
})
export class PaymentsModule {}
