import { Module } from '@nestjs/common';
import { CallsModule } from '#calls';
import { EventsModule } from '#events';
import { StateModule } from '#platform';
import { Upkeep } from './upkeep/upkeep.js';
import { WebhookDispatcher } from './webhooks/webhook-dispatcher.js';

@Module({ imports: [StateModule, CallsModule, EventsModule], providers: [Upkeep, WebhookDispatcher] })
export class WorkerModule {}
