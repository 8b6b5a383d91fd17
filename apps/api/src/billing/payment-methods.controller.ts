import { Controller, Delete, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { OperationId } from '#http';
import { Card, Cards, SetupIntentResource } from '#payments';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';

const AT_STRIPE = { external: true, errors: ['provider_not_configured'] } as const;

@ApiTags('Billing')
@Controller('v1/billing')
export class PaymentMethodsController {
  constructor(private readonly cards: Cards) {}

  @Post('setup-intent')
  @Endpoint('billing:write', {
    summary: 'Start saving a card',
    status: 201,
    returns: SetupIntentResource,
    ...AT_STRIPE,
  })
  startSaving(@Caller() tenant: TenantRef, @OperationId() operationId: string): Promise<SetupIntentResource> {
    return this.cards.startSaving(tenant, operationId);
  }

  @Get('payment-methods')
  @Endpoint('billing:read', { summary: 'List saved cards', returns: z.array(Card), ...AT_STRIPE })
  list(@Caller() tenant: TenantRef): Promise<Card[]> {
    return this.cards.list(tenant);
  }

  @Post('payment-methods/:id')
  @Endpoint('billing:write', { summary: 'Make a card the default', returns: Card, ...AT_STRIPE })
  makeDefault(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @OperationId() operationId: string,
  ): Promise<Card> {
    return this.cards.makeDefault(tenant, id, operationId);
  }

  @Delete('payment-methods/:id')
  @Endpoint('billing:write', { summary: 'Remove a card', ...AT_STRIPE })
  remove(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @OperationId() operationId: string,
  ): Promise<void> {
    return this.cards.remove(tenant, id, operationId);
  }
}
