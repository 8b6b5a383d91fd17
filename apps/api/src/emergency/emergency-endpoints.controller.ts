import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { EmergencyEndpointResource, EmergencyEndpoints, presentEndpoint } from '#emergency';
import { PageOf, PageQuery } from '#http';
import { type PhoneNumber, PhoneNumbers } from '#numbers';
import { found, mapPage, type Page, Refusal } from '#platform';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { EndpointChanges, NewEndpoint } from './emergency.input.js';

@ApiTags('Emergency calling')
@Controller('v1/emergency-endpoints')
export class EmergencyEndpointsController {
  constructor(
    private readonly endpoints: EmergencyEndpoints,
    private readonly numbers: PhoneNumbers,
  ) {}

  @Post()
  @Endpoint('numbers:write', {
    summary: 'Give a number an emergency address, so that it can call 911',
    status: 201,
    returns: EmergencyEndpointResource,
    errors: ['not_found', 'number_not_yet_active', 'resource_in_use'],
  })
  async create(@Caller() tenant: TenantRef, @Body() body: NewEndpoint): Promise<EmergencyEndpointResource> {
    return presentEndpoint(
      await this.endpoints.create(tenant, await this.numberIn(tenant, body), body.emergency_address_id),
    );
  }

  @Get()
  @Endpoint('numbers:read', {
    summary: 'List emergency endpoints',
    returns: PageOf(EmergencyEndpointResource),
  })
  async list(
    @Caller() tenant: TenantRef,
    @Query() page: PageQuery,
  ): Promise<Page<EmergencyEndpointResource>> {
    return mapPage(await this.endpoints.list(tenant, page), presentEndpoint);
  }

  @Get(':id')
  @Endpoint('numbers:read', { summary: 'Read an emergency endpoint', returns: EmergencyEndpointResource })
  async get(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<EmergencyEndpointResource> {
    return presentEndpoint(await this.endpoints.get(tenant, id));
  }

  @Patch(':id')
  @Endpoint('numbers:write', {
    summary: 'Move a number to another address',
    returns: EmergencyEndpointResource,
  })
  async move(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Body() body: EndpointChanges,
  ): Promise<EmergencyEndpointResource> {
    return presentEndpoint(await this.endpoints.move(tenant, id, body.emergency_address_id));
  }

  @Delete(':id')
  @Endpoint('numbers:write', { summary: "Remove a number's emergency address; it can then not call 911" })
  delete(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<void> {
    return this.endpoints.delete(tenant, id);
  }

  private async numberIn(
    tenant: TenantRef,
    { phone_number: e164, phone_number_id: id }: NewEndpoint,
  ): Promise<PhoneNumber> {
    if (id !== undefined && e164 === undefined) return this.numbers.get(tenant, id);
    if (e164 !== undefined && id === undefined)
      return found(await this.numbers.findOwn(tenant, e164), 'number', e164);
    throw Refusal.invalid('phone_number', 'or phone_number_id is required, but not both');
  }
}
