import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  Deliveries,
  DeliveryResource,
  presentDelivery,
  presentSubscription,
  presentWithSecret,
  SubscriptionResource,
  Subscriptions,
  SubscriptionWithSecretResource,
} from '#events';
import { PageOf, PageQuery } from '#http';
import { mapPage, type Page, SECOND_MS } from '#platform';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { NewSubscription, SecretRotation, SubscriptionChanges } from './webhooks.input.js';

@ApiTags('Webhooks')
@Controller('v1/webhook-subscriptions')
export class WebhookSubscriptionsController {
  constructor(
    private readonly subscriptions: Subscriptions,
    private readonly deliveries: Deliveries,
  ) {}

  @Post()
  @Endpoint('webhooks:write', {
    summary: 'Subscribe a URL to events',
    status: 201,
    returns: SubscriptionWithSecretResource,
    errors: ['not_found', 'subscription_invalid'],
  })
  async create(
    @Caller() tenant: TenantRef,
    @Body() body: NewSubscription,
  ): Promise<SubscriptionWithSecretResource> {
    const { target_url: targetUrl, event_types: eventTypes, connection_id: connectionId, description } = body;
    return presentWithSecret(
      await this.subscriptions.create(tenant, { targetUrl, eventTypes, connectionId, description }),
    );
  }

  @Get()
  @Endpoint('webhooks:read', { summary: 'List webhook subscriptions', returns: PageOf(SubscriptionResource) })
  async list(@Caller() tenant: TenantRef, @Query() page: PageQuery): Promise<Page<SubscriptionResource>> {
    return mapPage(await this.subscriptions.list(tenant, page), presentSubscription);
  }

  @Get(':id')
  @Endpoint('webhooks:read', { summary: 'Read a webhook subscription', returns: SubscriptionResource })
  async get(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<SubscriptionResource> {
    return presentSubscription(await this.subscriptions.get(tenant, id));
  }

  @Patch(':id')
  @Endpoint('webhooks:write', {
    summary: 'Change, disable or enable a webhook subscription',
    returns: SubscriptionResource,
  })
  async update(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Body() body: SubscriptionChanges,
  ): Promise<SubscriptionResource> {
    const {
      target_url: targetUrl,
      event_types: eventTypes,
      connection_id: connectionId,
      description,
      status,
    } = body;
    return presentSubscription(
      await this.subscriptions.update(tenant, id, {
        targetUrl,
        eventTypes,
        connectionId,
        description,
        status,
      }),
    );
  }

  @Post(':id/rotate-secret')
  @Endpoint('webhooks:write', {
    summary: 'Replace the signing secret',
    returns: SubscriptionWithSecretResource,
  })
  async rotateSecret(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Body() body: SecretRotation,
  ): Promise<SubscriptionWithSecretResource> {
    return presentWithSecret(
      await this.subscriptions.rotateSecret(tenant, id, body.overlap_secs * SECOND_MS),
    );
  }

  @Post(':id/test')
  @Endpoint('webhooks:write', {
    summary: 'Send a `webhook.test` event',
    status: 202,
    returns: DeliveryResource,
    errors: ['subscription_invalid'],
  })
  async test(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<DeliveryResource> {
    return presentDelivery(await this.deliveries.testFire(tenant, id));
  }

  @Delete(':id')
  @Endpoint('webhooks:write', { summary: 'Delete a webhook subscription' })
  delete(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<void> {
    return this.subscriptions.delete(tenant, id);
  }
}
