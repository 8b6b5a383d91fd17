import { Module } from '@nestjs/common';
import { CallsModule } from '#calls';
import { LedgerModule } from '#ledger';
import { OperatorReportsController } from './operator-reports.controller.js';
import { ReportsController } from './reports.controller.js';
import { Reports } from './reports.js';

@Module({
  imports: [CallsModule, LedgerModule],
  controllers: [ReportsController, OperatorReportsController],
  providers: [Reports],
})
export class ReportsRoutes {}
