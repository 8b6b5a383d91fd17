import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Calls, OperatorCallResource, presentCallToOperator } from '#calls';
import { PageOf } from '#http';
import { mapPage, type Page } from '#platform';
import { OperatorEndpoint } from '../access/endpoint.js';
import { OperatorCallsQuery, toCallFilter } from './calls.input.js';

@ApiTags('Calls')
@Controller('admin/v1/calls')
export class OperatorCallsController {
  constructor(private readonly calls: Calls) {}

  @Get()
  @OperatorEndpoint({
    summary: "List every tenant's live-mode calls, with their trunk and margin",
    returns: PageOf(OperatorCallResource),
  })
  async list(@Query() query: OperatorCallsQuery): Promise<Page<OperatorCallResource>> {
    return mapPage(
      await this.calls.listAll(query.tenant_id, toCallFilter(query), query),
      presentCallToOperator,
    );
  }
}
