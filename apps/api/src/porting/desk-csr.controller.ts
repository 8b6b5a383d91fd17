import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { PageOf } from '#http';
import { mapPage, type Page } from '#platform';
import { CsrRequests, DeskCsrRequestResource, withoutNulls } from '#porting';
import { OperatorEndpoint } from '../access/endpoint.js';
import { CsrFailure, CsrQuery, CsrRecord } from './csr.input.js';

@ApiTags('Porting desk')
@Controller('admin/v1/csr-requests')
export class DeskCsrController {
  constructor(private readonly requests: CsrRequests) {}

  @Get()
  @OperatorEndpoint({
    summary: "List all tenants' live CSR requests",
    returns: PageOf(DeskCsrRequestResource),
  })
  async list(@Query() query: CsrQuery): Promise<Page<DeskCsrRequestResource>> {
    return mapPage(await this.requests.list('desk', query.status, query), (request) =>
      this.requests.showDesk(request),
    );
  }

  @Post(':id/complete')
  @OperatorEndpoint({
    summary: 'Answer a CSR request with the record',
    returns: DeskCsrRequestResource,
    errors: ['invalid_transition'],
  })
  async complete(@Param('id') id: string, @Body() body: CsrRecord): Promise<DeskCsrRequestResource> {
    const record = {
      carrier_name: body.carrier_name,
      end_user: withoutNulls(body.end_user),
      phone_numbers: body.phone_numbers ?? [],
    };
    return this.requests.showDesk(await this.requests.answer(id, { record }));
  }

  @Post(':id/fail')
  @OperatorEndpoint({
    summary: 'Say why a record cannot be had',
    returns: DeskCsrRequestResource,
    errors: ['invalid_transition'],
  })
  async fail(@Param('id') id: string, @Body() { reason }: CsrFailure): Promise<DeskCsrRequestResource> {
    return this.requests.showDesk(await this.requests.answer(id, { failure: reason }));
  }
}
