import { Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Deliveries, DeliveryResource, presentDelivery } from '#events';
import { PageOf } from '#http';
import { mapPage, type Page } from '#platform';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { DeliveriesQuery } from './webhooks.input.js';

@ApiTags('Webhooks')
@Controller('v1/webhook-deliveries')
export class WebhookDeliveriesController {
  constructor(private readonly deliveries: Deliveries) {}

  @Get()
  @Endpoint('webhooks:read', { summary: 'List webhook deliveries', returns: PageOf(DeliveryResource) })
  async list(@Caller() tenant: TenantRef, @Query() query: DeliveriesQuery): Promise<Page<DeliveryResource>> {
    const filter = { subscriptionId: query.subscription_id, eventId: query.event_id, status: query.status };
    return mapPage(await this.deliveries.list(tenant, filter, query), presentDelivery);
  }

  @Get(':id')
  @Endpoint('webhooks:read', {
    summary: 'Read a webhook delivery and its attempts',
    returns: DeliveryResource,
  })
  async get(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<DeliveryResource> {
    return presentDelivery(await this.deliveries.get(tenant, id));
  }

  @Post(':id/retry')
  @Endpoint('webhooks:write', {
    summary: 'Send a delivery again',
    status: 202,
    returns: DeliveryResource,
    errors: ['subscription_invalid'],
  })
  async retry(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<DeliveryResource> {
    return presentDelivery(await this.deliveries.replay(tenant, id));
  }
}
