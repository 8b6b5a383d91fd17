import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { EmergencyEndpoints, OperatorEndpointResource } from '#emergency';
import { PageOf, PageQuery } from '#http';
import type { Page } from '#platform';
import { OperatorEndpoint } from '../access/endpoint.js';

@ApiTags('Numbers')
@Controller('admin/v1/emergency-endpoints')
export class OperatorEmergencyController {
  constructor(private readonly endpoints: EmergencyEndpoints) {}

  @Get()
  @OperatorEndpoint({
    summary: "List every number's emergency address",
    description: 'Those whose `carrier_id` is `inventory` are yours to register with your 911 provider.',
    returns: PageOf(OperatorEndpointResource),
  })
  list(@Query() page: PageQuery): Promise<Page<OperatorEndpointResource>> {
    return this.endpoints.listForOperator(page);
  }
}
