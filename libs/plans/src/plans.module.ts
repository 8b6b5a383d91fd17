import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { LedgerModule } from '#ledger';
import { TenancyModule } from '#tenancy';
import { Plans } from './catalogue/plans.js';
import { PriceList } from './price-list/price-list.js';
import { Allowances } from './subscriptions/allowances.js';
import { Markups } from './subscriptions/markups.js';
import { PlanSubscriptions } from './subscriptions/plan-subscriptions.js';
import { PlanSubscription } from './subscriptions/subscription.js';

const services = [Allowances, Markups, Plans, PlanSubscriptions, PriceList];

/** Needs `PlanSettings`. */
@Module({
  imports: [TypeOrmModule.forFeature([PlanSubscription]), LedgerModule, TenancyModule],
  providers: services,
  exports: services,
})
export class PlansModule {}
