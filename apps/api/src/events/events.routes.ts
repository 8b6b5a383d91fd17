import { Module } from '@nestjs/common';
import { EventsModule } from '#events';
import { TenancyModule } from '#tenancy';
import { EventStreams } from './event-streams.js';
import { EventsController } from './events.controller.js';

@Module({
  imports: [EventsModule, TenancyModule],
  controllers: [EventsController],
  providers: [EventStreams],
})
export class EventsRoutes {}
