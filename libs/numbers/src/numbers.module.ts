import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { EventsModule } from '#events';
import { LedgerModule } from '#ledger';
import { PlansModule } from '#plans';
import { TenancyModule } from '#tenancy';
import { Inventory } from './inventory/inventory.js';
import { NumberPrice } from './inventory/number-price.js';
import { NumberPrices } from './inventory/number-prices.js';
import { StockedNumber } from './inventory/stocked-number.js';
import { NumberOrders } from './orders/number-orders.js';
import { NumbersAudit } from './orders/numbers-audit.js';
import { PhoneNumber } from './owned/phone-number.js';
import { PhoneNumbers } from './owned/phone-numbers.js';

const services = [Inventory, NumberOrders, NumberPrices, NumbersAudit, PhoneNumbers];

@Module({
  imports: [
    TypeOrmModule.forFeature([NumberPrice, PhoneNumber, StockedNumber]),
    EventsModule,
    LedgerModule,
    PlansModule,
    TenancyModule,
  ],
  providers: services,
  exports: services,
})
export class NumbersModule {}
