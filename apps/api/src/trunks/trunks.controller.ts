import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { TrunkResource, Trunks, TrunkStatuses } from '#calls';
import { PageOf, PageQuery } from '#http';
import type { Page } from '#platform';
import { OperatorEndpoint } from '../access/endpoint.js';
import { NewTrunk, toTrunkSettings, TrunkChanges } from './trunks.input.js';

@ApiTags('Trunks')
@Controller('admin/v1/trunks')
export class TrunksController {
  constructor(
    private readonly trunks: Trunks,
    private readonly statuses: TrunkStatuses,
  ) {}

  @Post()
  @OperatorEndpoint({
    summary: 'Connect a carrier',
    description: 'It takes effect at once.',
    status: 201,
    returns: TrunkResource,
    errors: ['not_found'],
  })
  async create(@Body() body: NewTrunk): Promise<TrunkResource> {
    return this.statuses.present(await this.trunks.create({ ...toTrunkSettings(body), name: body.name }));
  }

  @Get()
  @OperatorEndpoint({ summary: 'List trunks', returns: PageOf(TrunkResource) })
  async list(@Query() page: PageQuery): Promise<Page<TrunkResource>> {
    return this.statuses.presentPage(await this.trunks.list(page));
  }

  @Get(':id')
  @OperatorEndpoint({ summary: 'Read a trunk', returns: TrunkResource })
  async get(@Param('id') id: string): Promise<TrunkResource> {
    return this.statuses.present(await this.trunks.get(id));
  }

  @Patch(':id')
  @OperatorEndpoint({ summary: 'Change a trunk', returns: TrunkResource })
  async update(@Param('id') id: string, @Body() body: TrunkChanges): Promise<TrunkResource> {
    return this.statuses.present(await this.trunks.update(id, toTrunkSettings(body)));
  }

  @Delete(':id')
  @OperatorEndpoint({ summary: 'Delete a trunk', description: 'Calls that are on it go on.' })
  delete(@Param('id') id: string): Promise<void> {
    return this.trunks.delete(id);
  }
}
