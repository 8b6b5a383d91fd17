import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { PageOf } from '#http';
import { mapPage, type Page } from '#platform';
import { CsrRequestResource, CsrRequests, presentCsrRequest } from '#porting';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { CsrQuery, NewCsrRequest } from './csr.input.js';

@ApiTags('Porting')
@Controller('v1/numbers/csr-requests')
export class CsrController {
  constructor(private readonly requests: CsrRequests) {}

  @Post()
  @Endpoint('numbers:write', {
    summary: "Ask for a number's customer service record",
    description: 'It is `pending` until `csr_request.completed` or `csr_request.failed`.',
    status: 201,
    returns: CsrRequestResource,
    errors: ['number_unavailable'],
  })
  async create(@Caller() tenant: TenantRef, @Body() body: NewCsrRequest): Promise<CsrRequestResource> {
    const { phone_number: e164, end_user: endUser, document_id: documentId } = body;
    return presentCsrRequest(await this.requests.create(tenant, { e164, endUser, documentId }));
  }

  @Get()
  @Endpoint('numbers:read', { summary: 'List CSR requests', returns: PageOf(CsrRequestResource) })
  async list(@Caller() tenant: TenantRef, @Query() query: CsrQuery): Promise<Page<CsrRequestResource>> {
    return mapPage(await this.requests.list(tenant, query.status, query), presentCsrRequest);
  }

  @Get(':id')
  @Endpoint('numbers:read', { summary: 'Read a CSR request', returns: CsrRequestResource })
  async get(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<CsrRequestResource> {
    return presentCsrRequest(await this.requests.get(tenant, id));
  }
}
