import { Module } from '@nestjs/common';
import { CallsModule } from '#calls';
import { InvoicesModule } from '#invoices';
import { LedgerModule } from '#ledger';
import { NumbersModule } from '#numbers';
import { PaymentsModule } from '#payments';
import { TenancyModule } from '#tenancy';
import { Books } from './books.js';
import { LedgerController } from './ledger.controller.js';
import { OperatorLedgerController } from './operator-ledger.controller.js';

@Module({
  imports: [CallsModule, InvoicesModule, LedgerModule, NumbersModule, PaymentsModule, TenancyModule],
  controllers: [LedgerController, OperatorLedgerController],
  providers: [Books],
})
export class LedgerRoutes {}
