import { Module } from '@nestjs/common';
import { LedgerModule } from '#ledger';
import { TenancyModule } from '#tenancy';
import { TenantsController } from './tenants.controller.js';

@Module({ imports: [LedgerModule, TenancyModule], controllers: [TenantsController] })
export class TenantsRoutes {}
