import { Module } from '@nestjs/common';
import { LedgerModule } from '#ledger';
import { PaymentsModule } from '#payments';
import { BackEndsModule, TenancyModule } from '#tenancy';
import { AccountController } from './account.controller.js';

@Module({
  imports: [BackEndsModule, LedgerModule, PaymentsModule, TenancyModule],
  controllers: [AccountController],
})
export class AccountRoutes {}
