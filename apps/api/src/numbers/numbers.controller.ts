import { Body, Controller, Delete, Get, Param, Patch, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { PageOf } from '#http';
import {
  NumberConfiguration,
  NumberReleases,
  PhoneNumberResource,
  PhoneNumbers,
  presentPhoneNumber,
} from '#numbers';
import { mapPage, type Page } from '#platform';
import { Destinations, WAIT_FOR_API } from '#routing';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { NumberChanges, NumbersQuery } from './numbers.input.js';

@ApiTags('Numbers')
@Controller('v1/numbers')
export class NumbersController {
  constructor(
    private readonly numbers: PhoneNumbers,
    private readonly configuration: NumberConfiguration,
    private readonly releases: NumberReleases,
    private readonly destinations: Destinations,
  ) {}

  @Get()
  @Endpoint('numbers:read', { summary: 'List your numbers', returns: PageOf(PhoneNumberResource) })
  async list(@Caller() tenant: TenantRef, @Query() query: NumbersQuery): Promise<Page<PhoneNumberResource>> {
    const filter = { status: query.status, numberType: query.number_type, connectionId: query.connection_id };
    return mapPage(await this.numbers.list(tenant, filter, query), presentPhoneNumber);
  }

  @Get(':id')
  @Endpoint('numbers:read', { summary: 'Read a number', returns: PhoneNumberResource })
  async get(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<PhoneNumberResource> {
    return presentPhoneNumber(await this.numbers.get(tenant, id));
  }

  @Patch(':id')
  @Endpoint('numbers:write', {
    summary: 'Configure a number',
    description:
      'What you leave out stays as it is. If the carrier does not take its part, nothing is changed.',
    returns: PhoneNumberResource,
    errors: ['number_not_yet_active', 'number_unavailable', 'carrier_unsupported', 'carrier_error'],
    external: true,
  })
  async configure(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Body() body: NumberChanges,
  ): Promise<PhoneNumberResource> {
    await this.destinations.check(tenant, 'inbound', body.inbound);
    const number = await this.configuration.change(tenant, id, {
      inbound: body.inbound === null ? WAIT_FOR_API : body.inbound,
      customerReference: body.customer_reference,
      connectionId: body.connection_id,
      cnamLookupEnabled: body.cnam_lookup_enabled,
      cnamDisplayName: body.cnam_display_name,
      techPrefixEnabled: body.tech_prefix_enabled,
      inboundCallScreening: body.inbound_call_screening,
      messagingEnabled: body.messaging_enabled,
    });
    return presentPhoneNumber(number);
  }

  @Delete(':id')
  @Endpoint('numbers:write', {
    summary: 'Release a number',
    description: 'It stops taking calls at once. This month is not refunded, and no later one is charged.',
    returns: PhoneNumberResource,
    errors: ['number_not_yet_active'],
  })
  async release(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<PhoneNumberResource> {
    return presentPhoneNumber(await this.releases.release(tenant, id));
  }
}
