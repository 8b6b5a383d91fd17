import { Body, Controller, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { PageOf } from '#http';
import {
  AvailableNumberResource,
  Inventory,
  NumberOrders,
  PhoneNumberResource,
  PhoneNumbers,
  presentAvailableNumber,
  presentPhoneNumber,
} from '#numbers';
import { mapPage, type Page } from '#platform';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { NewOrder, NumberChanges, NumberSearch, NumbersQuery } from './numbers.input.js';

const SearchResult = z.object({ data: z.array(AvailableNumberResource), meta: z.object({ count: z.int() }) });

@ApiTags('Numbers')
@Controller('v1/numbers')
export class NumbersController {
  constructor(
    private readonly inventory: Inventory,
    private readonly orders: NumberOrders,
    private readonly numbers: PhoneNumbers,
  ) {}

  @Get('available')
  @Endpoint('numbers:read', { summary: 'Search for numbers to buy', returns: SearchResult })
  async search(
    @Caller() tenant: TenantRef,
    @Query() query: NumberSearch,
  ): Promise<z.infer<typeof SearchResult>> {
    const offers = await this.inventory.search(tenant, {
      countryCode: query.country_code,
      numberType: query.number_type,
      nationalDestinationCode: query.national_destination_code,
      locality: query.locality,
      capabilities: query.features,
      limit: query.limit,
    });
    return { data: offers.map(presentAvailableNumber), meta: { count: offers.length } };
  }

  @Post('order')
  @Endpoint('numbers:write', {
    summary: 'Order numbers',
    description:
      'The activation fees are debited now, and the rest of the month on activation. The numbers are `pending` until `number_order.completed`.',
    status: 201,
    returns: z.array(PhoneNumberResource),
    errors: ['balance_insufficient', 'number_unavailable'],
  })
  async order(@Caller() tenant: TenantRef, @Body() body: NewOrder): Promise<PhoneNumberResource[]> {
    const order = { e164s: body.phone_numbers, countryCode: body.country_code, numberType: body.number_type };
    return (await this.orders.place(tenant, order)).map(presentPhoneNumber);
  }

  @Get()
  @Endpoint('numbers:read', { summary: 'List your numbers', returns: PageOf(PhoneNumberResource) })
  async list(@Caller() tenant: TenantRef, @Query() query: NumbersQuery): Promise<Page<PhoneNumberResource>> {
    const filter = { status: query.status, numberType: query.number_type, connectionId: query.connection_id };
    return mapPage(await this.numbers.list(tenant, filter, query), presentPhoneNumber);
  }

  @Get(':id')
  @Endpoint('numbers:read', { summary: 'Read a number', returns: PhoneNumberResource })
  async get(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<PhoneNumberResource> {
    return presentPhoneNumber(await this.numbers.get(tenant, id));
  }

  @Patch(':id')
  @Endpoint('numbers:write', {
    summary: 'Configure a number',
    returns: PhoneNumberResource,
    errors: ['number_not_yet_active'],
  })
  async configure(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Body() body: NumberChanges,
  ): Promise<PhoneNumberResource> {
    const changes = { customerReference: body.customer_reference, connectionId: body.connection_id };
    return presentPhoneNumber(await this.numbers.configure(tenant, id, changes));
  }
}
