import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { CarriersModule } from '#carriers';
import { EventsModule } from '#events';
import { LedgerModule } from '#ledger';
import { PlansModule } from '#plans';
import { TenancyModule } from '#tenancy';
import { Claims } from './claims/claims.js';
import { Reservation } from './claims/reservation.js';
import { Reservations } from './claims/reservations.js';
import { Inventory } from './inventory/inventory.js';
import { CallerNames } from './look-ups/caller-names.js';
import { Directory } from './look-ups/directory.js';
import { LookUpBudget } from './look-ups/look-up-budget.js';
import { NumberLookUps } from './look-ups/number-look-ups.js';
import { NumberSearch } from './offers/number-search.js';
import { Offers } from './offers/offers.js';
import { NumberOrder } from './orders/number-order.js';
import { NumberOrders } from './orders/number-orders.js';
import { NumbersAudit } from './orders/numbers-audit.js';
import { OrderOutcomes } from './orders/order-outcomes.js';
import { Provisioning } from './orders/provisioning.js';
import { NumberConfiguration } from './owned/number-configuration.js';
import { NumberReleases } from './owned/number-releases.js';
import { PhoneNumber } from './owned/phone-number.js';
import { PhoneNumbers } from './owned/phone-numbers.js';
import { NumberPrice } from './prices/number-price.js';
import { NumberPrices } from './prices/number-prices.js';
import { Quotes } from './prices/quotes.js';
import { CarrierSync } from './upstream/carrier-sync.js';
import { CarrierTasks } from './upstream/carrier-tasks.js';

const services = [
  CallerNames,
  CarrierSync,
  CarrierTasks,
  Claims,
  Inventory,
  NumberConfiguration,
  NumberLookUps,
  NumberOrders,
  NumberPrices,
  NumbersAudit,
  NumberSearch,
  Offers,
  PhoneNumbers,
  Quotes,
  Reservations,
];

@Module({
  imports: [
    TypeOrmModule.forFeature([NumberOrder, NumberPrice, PhoneNumber, Reservation]),
    CarriersModule,
    EventsModule,
    LedgerModule,
    PlansModule,
    TenancyModule,
  ],
  providers: [...services, Directory, LookUpBudget, OrderOutcomes, Provisioning],
  exports: [...services, CarriersModule],
})
export class NumbersModule {}

/** Apart from the rest, so that only the app that releases numbers needs `NumberSettings`. */
@Module({ imports: [NumbersModule, LedgerModule], providers: [NumberReleases], exports: [NumberReleases] })
export class NumberReleasesModule {}
