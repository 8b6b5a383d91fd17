import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { CallsModule } from '#calls';
import { EventsModule } from '#events';
import { LedgerModule } from '#ledger';
import { NumbersModule } from '#numbers';
import { PaymentsModule } from '#payments';
import { PlansModule } from '#plans';
import { TenancyModule } from '#tenancy';
import { Invoice } from './invoice.js';
import { InvoicesAudit } from './invoices-audit.js';
import { Invoices } from './invoices.js';
import { MonthlyRun } from './monthly-run.js';
import { StripeCopies } from './stripe-copies.js';

const services = [Invoices, InvoicesAudit, MonthlyRun, StripeCopies];

@Module({
  imports: [
    TypeOrmModule.forFeature([Invoice]),
    CallsModule,
    EventsModule,
    LedgerModule,
    NumbersModule,
    PaymentsModule,
    PlansModule,
    TenancyModule,
  ],
  providers: services,
  exports: services,
})
export class InvoicesModule {}
