import { Body, Controller, Delete, Get, Param, Post, Put, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Stock } from '#carriers';
import { Form, PageOf, type Upload, UploadedFile } from '#http';
import {
  Inventory,
  InventoryImportResource,
  NumberPriceResource,
  NumberPrices,
  presentNumberPrice,
  presentStockedNumber,
  StockedNumberResource,
} from '#numbers';
import { mapPage, type Page } from '#platform';
import { OperatorEndpoint } from '../access/endpoint.js';
import { InventoryForm, InventoryQuery, NewNumberPrice, NewStock } from './inventory.input.js';

@ApiTags('Numbers')
@Controller('admin/v1')
export class InventoryController {
  constructor(
    private readonly inventory: Inventory,
    private readonly rows: Stock,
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
  async list(@Query() query: InventoryQuery): Promise<Page<StockedNumberResource>> {
    return mapPage(
      await this.rows.list({ e164: query.phone_number, sold: query.sold }, query),
      presentStockedNumber,
    );
  }

  @Post('number-inventory/import')
  @OperatorEndpoint({
    summary: 'Put a table of numbers and ranges on sale',
    description: 'CSV, TSV or xlsx. If any row is bad, nothing is imported.',
    form: InventoryForm,
    status: 201,
    returns: InventoryImportResource,
    errors: ['import_invalid'],
  })
  import(@UploadedFile() file: Upload, @Form() form: InventoryForm): Promise<InventoryImportResource> {
    return this.inventory.import(file.bytes, {
      countryCode: form.country_code,
      encoding: form.encoding,
      sheet: form.sheet,
    });
  }

  @Delete('number-inventory/:id')
  @OperatorEndpoint({ summary: 'Take a number out of the inventory', errors: ['resource_in_use'] })
  remove(@Param('id') id: string): Promise<void> {
    return this.inventory.remove(id);
  }
}
