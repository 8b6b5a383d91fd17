import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { PageOf } from '#http';
import { OperatorNumberResource, PhoneNumbers, presentNumberToOperator } from '#numbers';
import { mapPage, type Page } from '#platform';
import { OperatorEndpoint } from '../access/endpoint.js';
import { AllNumbersQuery } from './inventory.input.js';

@ApiTags('Numbers')
@Controller('admin/v1/numbers')
export class OperatorNumbersController {
  constructor(private readonly numbers: PhoneNumbers) {}

  @Get()
  @OperatorEndpoint({
    summary: "List all tenants' live numbers, with their carriers",
    returns: PageOf(OperatorNumberResource),
  })
  async list(@Query() query: AllNumbersQuery): Promise<Page<OperatorNumberResource>> {
    const filter = {
      tenantId: query.tenant_id,
      carrierId: query.carrier_id,
      status: query.status,
      e164: query.phone_number,
    };
    return mapPage(await this.numbers.listAll(filter, query), presentNumberToOperator);
  }
}
