import { Body, Controller, Get, Post, Put, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { PageOf, PageQuery } from '#http';
import {
  Inventory,
  NumberPriceResource,
  NumberPrices,
  presentNumberPrice,
  presentStockedNumber,
  StockedNumberResource,
} from '#numbers';
import { mapPage, type Page } from '#platform';
import { OperatorEndpoint } from '../access/endpoint.js';
import { NewNumberPrice, NewStock } from './inventory.input.js';

@ApiTags('Numbers')
@Controller('admin/v1')
export class InventoryController {
  constructor(
    private readonly inventory: Inventory,
    private readonly prices: NumberPrices,
  ) {}

  @Put('number-prices')
  @OperatorEndpoint({
    summary: 'Set the prices of one type of number in one country',
    returns: NumberPriceResource,
  })
  async setPrice(@Body() body: NewNumberPrice): Promise<NumberPriceResource> {
    const price = await this.prices.set({
      countryCode: body.country_code,
      numberType: body.number_type,
      activationFeeCents: body.activation_fee_cents,
      monthlyFeeCents: body.monthly_fee_cents,
      inboundRatePerMinuteMicros: BigInt(body.inbound_rate_per_minute_micros),
    });
    return presentNumberPrice(price);
  }

  @Get('number-prices')
  @OperatorEndpoint({ summary: 'List the prices of numbers', returns: z.array(NumberPriceResource) })
  async listPrices(): Promise<NumberPriceResource[]> {
    return (await this.prices.list()).map(presentNumberPrice);
  }

  @Post('number-inventory')
  @OperatorEndpoint({
    summary: 'Put numbers on sale',
    description:
      'Returns the numbers that were added. One that is in the inventory already is left as it is.',
    status: 201,
    returns: z.array(StockedNumberResource),
  })
  async stock(@Body() body: NewStock): Promise<StockedNumberResource[]> {
    const { number_type: numberType, region = null, locality = null, capabilities } = body;
    const added = await this.inventory.stock(body.phone_numbers, {
      numberType,
      region,
      locality,
      capabilities,
    });
    return added.map(presentStockedNumber);
  }

  @Get('number-inventory')
  @OperatorEndpoint({ summary: 'List the inventory, sold or not', returns: PageOf(StockedNumberResource) })
  async list(@Query() page: PageQuery): Promise<Page<StockedNumberResource>> {
    return mapPage(await this.inventory.list(page), presentStockedNumber);
  }
}
