import { Body, Controller, Get, Param, Patch, Post, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { PageOf } from '#http';
import { mapPage, type Page } from '#platform';
import { OrderBook, PortingOrderResource, PortingOrders, presentPortingOrder } from '#porting';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { Letters } from './letters.js';
import {
  NewPortingOrder,
  PortCancellation,
  PortingOrderChanges,
  PortingOrdersQuery,
  toChanges,
} from './orders.input.js';

@ApiTags('Porting')
@Controller('v1/numbers/porting-orders')
export class PortingOrdersController {
  constructor(
    private readonly orders: PortingOrders,
    private readonly book: OrderBook,
    private readonly letters: Letters,
  ) {}

  @Post()
  @Endpoint('numbers:write', {
    summary: 'Port numbers in',
    description:
      'The order is submitted at once, unless you ask for a `draft`. Nothing is charged until a number is ported.',
    status: 201,
    returns: PortingOrderResource,
    errors: ['number_unavailable', 'carrier_unsupported'],
  })
  async create(@Caller() tenant: TenantRef, @Body() body: NewPortingOrder): Promise<PortingOrderResource> {
    const order = {
      ...toChanges(body),
      e164s: body.phone_numbers,
      feedback: body.user_feedback?.comment,
      isDraft: body.draft,
    };
    return presentPortingOrder(await this.orders.create(tenant, order));
  }

  @Get()
  @Endpoint('numbers:read', { summary: 'List porting orders', returns: PageOf(PortingOrderResource) })
  async list(
    @Caller() tenant: TenantRef,
    @Query() query: PortingOrdersQuery,
  ): Promise<Page<PortingOrderResource>> {
    return mapPage(
      await this.book.list(tenant, { status: query.status, e164: query.phone_number }, query),
      presentPortingOrder,
    );
  }

  @Get(':id')
  @Endpoint('numbers:read', { summary: 'Read a porting order', returns: PortingOrderResource })
  async get(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<PortingOrderResource> {
    return presentPortingOrder(await this.book.get(tenant, id));
  }

  @Patch(':id')
  @Endpoint('numbers:write', {
    summary: 'Edit a draft, or correct an order in exception',
    returns: PortingOrderResource,
    errors: ['invalid_transition', 'number_unavailable'],
  })
  async edit(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Body() body: PortingOrderChanges,
  ): Promise<PortingOrderResource> {
    return presentPortingOrder(await this.orders.edit(tenant, id, toChanges(body)));
  }

  @Post(':id/submit')
  @Endpoint('numbers:write', {
    summary: 'Submit a draft, or resubmit an order in exception',
    returns: PortingOrderResource,
    errors: ['invalid_transition', 'number_unavailable', 'carrier_unsupported'],
  })
  async submit(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<PortingOrderResource> {
    return presentPortingOrder(await this.orders.submit(tenant, id));
  }

  @Post(':id/cancel')
  @Endpoint('numbers:write', {
    summary: 'Cancel a porting order',
    description:
      'A draft is `cancelled` at once. Any other order is `cancel_pending` until the port has been stopped, which may prove too late.',
    returns: PortingOrderResource,
    errors: ['invalid_transition'],
  })
  async cancel(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Body() body: PortCancellation,
  ): Promise<PortingOrderResource> {
    return presentPortingOrder(await this.orders.cancel(tenant, id, body.reason));
  }

  @Get(':id/loa')
  @Endpoint('numbers:read', {
    summary: 'Download a letter of authorisation',
    description: 'It is filled in from the order. Sign it, and upload it as a document of type `loa`.',
    returns: 'application/pdf',
  })
  async letter(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<StreamableFile> {
    return this.letters.download(await this.book.get(tenant, id));
  }
}
