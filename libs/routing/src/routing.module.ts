import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { DevicesModule } from '#devices';
import { EgressModule } from '#egress';
import { Destinations } from './destinations/destinations.js';
import { Route } from './routes/route.js';
import { Routes } from './routes/routes.js';

@Module({
  imports: [TypeOrmModule.forFeature([Route]), DevicesModule, EgressModule],
  providers: [Destinations, Routes],
  exports: [Destinations, Routes],
})
export class RoutingModule {}
