import { Module } from '@nestjs/common';
import { EventsModule } from '#events';
import { WebhookDeliveriesController } from './webhook-deliveries.controller.js';
import { WebhookSubscriptionsController } from './webhook-subscriptions.controller.js';

@Module({
  imports: [EventsModule],
  controllers: [WebhookDeliveriesController, WebhookSubscriptionsController],
})
export class WebhooksRoutes {}
