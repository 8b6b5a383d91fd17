import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { CarriersModule } from '#carriers';
import { EventsModule } from '#events';
import { NumbersModule } from '#numbers';
import { TenancyModule } from '#tenancy';
import { EmergencyAddress } from './addresses/address.js';
import { EmergencyAddresses } from './addresses/emergency-addresses.js';
import { EmergencyEndpoints } from './endpoints/emergency-endpoints.js';
import { EmergencyEndpoint } from './endpoints/endpoint.js';
import { Filing, Filings } from './endpoints/filings.js';
import { Registrar } from './endpoints/registrar.js';

const services = [EmergencyAddresses, EmergencyEndpoints, Filings, Registrar];

@Module({
  imports: [
    TypeOrmModule.forFeature([EmergencyAddress, EmergencyEndpoint, Filing]),
    CarriersModule,
    EventsModule,
    NumbersModule,
    TenancyModule,
  ],
  providers: services,
  exports: services,
})
export class EmergencyModule {}
