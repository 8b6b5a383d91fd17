import { Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  CallControl,
  CONFERENCE_STATUSES,
  ConferenceResource,
  Conferences,
  type ConferenceStatus,
  presentConference,
} from '#calls';
import { oneOf, OperationId, OptionalField, PageOf, PageQuery, text } from '#http';
import { mapPage, type Page } from '#platform';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';

class ConferencesQuery extends PageQuery {
  @OptionalField(text(120))
  name?: string;

  @OptionalField(oneOf(CONFERENCE_STATUSES))
  status?: ConferenceStatus;
}

@ApiTags('Conferences')
@Controller('v1/conferences')
export class ConferencesController {
  constructor(
    private readonly conferences: Conferences,
    private readonly control: CallControl,
  ) {}

  @Get()
  @Endpoint('calls:read', {
    summary: 'List conferences',
    description: 'One starts when the first call is sent to a `conference` destination with its name.',
    returns: PageOf(ConferenceResource),
  })
  async list(
    @Caller() tenant: TenantRef,
    @Query() query: ConferencesQuery,
  ): Promise<Page<ConferenceResource>> {
    return mapPage(await this.conferences.list(tenant, query, query), presentConference);
  }

  @Get(':id')
  @Endpoint('calls:read', { summary: 'Read a conference', returns: ConferenceResource })
  async get(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<ConferenceResource> {
    return presentConference(await this.conferences.get(tenant, id));
  }

  @Post(':id/end')
  @Endpoint('calls:write', {
    summary: 'End every call in a conference',
    returns: ConferenceResource,
    external: true,
  })
  async end(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @OperationId() operation: string,
  ): Promise<ConferenceResource> {
    const { members } = await this.conferences.get(tenant, id);
    const present = members.filter(({ leftAt }) => leftAt === null).map(({ callId }) => callId);
    await this.control.endAll(tenant, present, operation);
    return this.get(tenant, id);
  }
}
