import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { EmergencyAddresses, EmergencyAddressResource, presentAddress } from '#emergency';
import { PageOf, PageQuery } from '#http';
import { mapPage, type Page } from '#platform';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { NewAddress } from './emergency.input.js';

@ApiTags('Emergency calling')
@Controller('v1/emergency-addresses')
export class EmergencyAddressesController {
  constructor(private readonly addresses: EmergencyAddresses) {}

  @Post()
  @Endpoint('numbers:write', {
    summary: 'Add an emergency address',
    status: 201,
    returns: EmergencyAddressResource,
  })
  async create(@Caller() tenant: TenantRef, @Body() body: NewAddress): Promise<EmergencyAddressResource> {
    const address = await this.addresses.create(tenant, {
      name: body.name,
      streetAddress: body.street_address,
      extendedAddress: body.extended_address ?? null,
      locality: body.locality,
      administrativeArea: body.administrative_area,
      postalCode: body.postal_code,
      countryCode: body.country_code,
    });
    return presentAddress(address);
  }

  @Get()
  @Endpoint('numbers:read', {
    summary: 'List emergency addresses',
    returns: PageOf(EmergencyAddressResource),
  })
  async list(@Caller() tenant: TenantRef, @Query() page: PageQuery): Promise<Page<EmergencyAddressResource>> {
    return mapPage(await this.addresses.list(tenant, page), presentAddress);
  }

  @Get(':id')
  @Endpoint('numbers:read', { summary: 'Read an emergency address', returns: EmergencyAddressResource })
  async get(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<EmergencyAddressResource> {
    return presentAddress(await this.addresses.get(tenant, id));
  }

  @Delete(':id')
  @Endpoint('numbers:write', {
    summary: 'Delete an emergency address that no number has',
    errors: ['resource_in_use'],
  })
  delete(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<void> {
    return this.addresses.delete(tenant, id);
  }
}
