import { Module } from '@nestjs/common';
import { LedgerModule } from '#ledger';
import { TenancyModule } from '#tenancy';
import { AccountController } from './account.controller.js';

@Module({ imports: [LedgerModule, TenancyModule], controllers: [AccountController] })
export class AccountRoutes {}
