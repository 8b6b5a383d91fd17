import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { EventsModule } from '#events';
import { LedgerModule } from '#ledger';
import { TenancyModule } from '#tenancy';
import { Cards } from './cards/cards.js';
import { Customers } from './cards/customers.js';
import { InvoiceMirror } from './invoices/invoice-mirror.js';
import { StripeAccounts } from './stripe/stripe-accounts.js';
import { Payment } from './top-ups/payment.js';
import { PaymentsAudit } from './top-ups/payments-audit.js';
import { Payments } from './top-ups/payments.js';
import { Reconciler } from './top-ups/reconciler.js';
import { TopUps } from './top-ups/top-ups.js';

const services = [Cards, InvoiceMirror, Payments, PaymentsAudit, Reconciler, TopUps];

/** Needs `StripeSettings`. */
@Module({
  imports: [TypeOrmModule.forFeature([Payment]), EventsModule, LedgerModule, TenancyModule],
  providers: [...services, Customers, StripeAccounts],
  exports: services,
})
export class PaymentsModule {}
