import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { EventsModule } from '#events';
import { Accounts } from './accounts.js';
import { LedgerAudit } from './audit/ledger-audit.js';
import { Holds } from './holds.js';
import { Ledger } from './ledger.js';
import { LowBalance } from './low-balance.js';
import { Totals } from './totals.js';
import { TenantEntry } from './entry.js';

const services = [Accounts, Holds, Ledger, LedgerAudit, LowBalance, Totals];

@Module({
  imports: [TypeOrmModule.forFeature([TenantEntry]), EventsModule],
  providers: services,
  exports: services,
})
export class LedgerModule {}
