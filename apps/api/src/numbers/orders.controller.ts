import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import {
  AvailableNumberResource,
  NumberOrderResource,
  NumberOrders,
  NumberSearch,
  PhoneNumberResource,
  presentAvailableNumber,
  presentNumberOrder,
  presentPhoneNumber,
} from '#numbers';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { NewOrder, SearchQuery } from './numbers.input.js';

const SearchResult = z.object({
  data: z.array(AvailableNumberResource),
  meta: z.object({
    count: z.int(),
    partial: z
      .literal(true)
      .optional()
      .meta({ description: 'A carrier did not answer, so there may be more.' }),
  }),
});

@ApiTags('Numbers')
@Controller('v1')
export class OrdersController {
  constructor(
    private readonly search: NumberSearch,
    private readonly orders: NumberOrders,
  ) {}

  @Get('numbers/available')
  @Endpoint('numbers:read', {
    summary: 'Search for numbers to buy',
    returns: SearchResult,
    errors: ['carrier_error'],
  })
  async find(
    @Caller() tenant: TenantRef,
    @Query() query: SearchQuery,
  ): Promise<z.infer<typeof SearchResult>> {
    const { numbers, partial } = await this.search.find(tenant, {
      countryCode: query.country_code,
      numberType: query.number_type,
      nationalDestinationCode: query.national_destination_code,
      locality: query.locality,
      region: query.region,
      contains: query.contains,
      capabilities: query.features,
      limit: query.limit,
    });
    return {
      data: numbers.map(presentAvailableNumber),
      meta: { count: numbers.length, partial: partial || undefined },
    };
  }

  @Post('numbers/order')
  @Endpoint('numbers:write', {
    summary: 'Order numbers',
    description:
      'The activation fees are debited now, and the rest of the month on activation. Each number is `pending` ' +
      'until it is `active`, or `failed` and refunded.',
    status: 201,
    returns: z.array(PhoneNumberResource),
    errors: ['balance_insufficient', 'number_unavailable'],
  })
  async order(@Caller() tenant: TenantRef, @Body() body: NewOrder): Promise<PhoneNumberResource[]> {
    const order = { e164s: body.phone_numbers, countryCode: body.country_code, numberType: body.number_type };
    return (await this.orders.place(tenant, order)).map(presentPhoneNumber);
  }

  @Get('number-orders/:id')
  @Endpoint('numbers:read', { summary: 'Read an order', returns: NumberOrderResource })
  async get(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<NumberOrderResource> {
    return presentNumberOrder(await this.orders.get(tenant, id));
  }
}
