import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { type CarrierAccount, CarrierAccounts, CarrierResource, Carriers, presentCarrier } from '#carriers';
import { PageOf, PageQuery } from '#http';
import { mapPage, type Page, Refusal } from '#platform';
import { OperatorEndpoint } from '../access/endpoint.js';
import { CarrierUpdate, NewCarrier, toCarrierChanges } from './carriers.input.js';

const Health = z.object({
  ok: z.boolean(),
  problem: z.string().nullable().meta({ description: "In the carrier's words." }),
});

@ApiTags('Carriers')
@Controller('admin/v1/carriers')
export class CarriersController {
  constructor(
    private readonly accounts: CarrierAccounts,
    private readonly carriers: Carriers,
  ) {}

  @Post()
  @OperatorEndpoint({
    summary: 'Connect a Telnyx or Twilio account, for its numbers',
    description:
      'Give `telnyx` or `twilio`. It takes effect at once. The keys are encrypted, and never shown again.',
    status: 201,
    returns: CarrierResource,
  })
  async connect(@Body() body: NewCarrier): Promise<CarrierResource> {
    const { config, ...settings } = toCarrierChanges(body);
    if (!config) throw Refusal.invalid('telnyx', 'or twilio is required');
    return this.present(
      await this.accounts.connect(config, { ...settings, name: body.name, baseUrl: body.base_url }),
    );
  }

  @Get()
  @OperatorEndpoint({ summary: 'List carriers, the inventory among them', returns: PageOf(CarrierResource) })
  async list(@Query() page: PageQuery): Promise<Page<CarrierResource>> {
    return mapPage(await this.accounts.list(page), (account) => this.present(account));
  }

  @Get(':id')
  @OperatorEndpoint({ summary: 'Read a carrier', returns: CarrierResource })
  async get(@Param('id') id: string): Promise<CarrierResource> {
    return this.present(await this.accounts.get(id));
  }

  @Get(':id/health')
  @OperatorEndpoint({ summary: "Try a carrier's keys, with a search that buys nothing", returns: Health })
  async health(@Param('id') id: string): Promise<z.infer<typeof Health>> {
    const problem = await this.carriers.problemOf(id);
    return { ok: problem === null, problem };
  }

  @Patch(':id')
  @OperatorEndpoint({ summary: 'Change a carrier', returns: CarrierResource })
  async update(@Param('id') id: string, @Body() body: CarrierUpdate): Promise<CarrierResource> {
    return this.present(await this.accounts.update(id, toCarrierChanges(body)));
  }

  @Delete(':id')
  @OperatorEndpoint({ summary: 'Delete a carrier that has never had a number', errors: ['resource_in_use'] })
  delete(@Param('id') id: string): Promise<void> {
    return this.accounts.delete(id);
  }

  private present(account: CarrierAccount): CarrierResource {
    return presentCarrier(account, this.carriers.adapterOf(account));
  }
}
