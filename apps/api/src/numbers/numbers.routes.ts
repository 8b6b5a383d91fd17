import { Module } from '@nestjs/common';
import { NumberReleasesModule, NumbersModule } from '#numbers';
import { RoutingModule } from '#routing';
import { InventoryController } from './inventory.controller.js';
import { LookUpsController } from './look-ups.controller.js';
import { NumbersController } from './numbers.controller.js';
import { OperatorNumbersController } from './operator-numbers.controller.js';
import { OrdersController } from './orders.controller.js';
import { ReservationsController } from './reservations.controller.js';

@Module({
  imports: [NumbersModule, NumberReleasesModule, RoutingModule],
  controllers: [
    InventoryController,
    OrdersController,
    ReservationsController,
    NumbersController,
    LookUpsController,
    OperatorNumbersController,
  ],
})
export class NumbersRoutes {}
