import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { CarrierAccount } from './accounts/carrier-account.js';
import { CarrierAccounts } from './accounts/carrier-accounts.js';
import { CarrierCallbacks } from './carrier-callbacks.js';
import { Carriers } from './carriers.js';
import { Stock, StockedNumber } from './inventory/stock.js';

const services = [CarrierAccounts, CarrierCallbacks, Carriers, Stock];

@Module({
  imports: [TypeOrmModule.forFeature([CarrierAccount, StockedNumber])],
  providers: services,
  exports: services,
})
export class CarriersModule {}
