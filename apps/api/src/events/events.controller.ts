import { Controller, Get, Param, Query, Res } from '@nestjs/common';
import { ApiHeader, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { EventResource, Events, presentEvent } from '#events';
import { PageOf } from '#http';
import { mapPage, type Page } from '#platform';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { EventStreams } from './event-streams.js';
import { EventsQuery, StreamQuery } from './events.input.js';

@ApiTags('Events')
@Controller('v1/events')
export class EventsController {
  constructor(
    private readonly events: Events,
    private readonly streams: EventStreams,
  ) {}

  @Get()
  @Endpoint('events:read', { summary: 'List the events of the last 30 days', returns: PageOf(EventResource) })
  async list(@Caller() tenant: TenantRef, @Query() query: EventsQuery): Promise<Page<EventResource>> {
    return mapPage(await this.events.list(tenant, { patterns: query.type }, query), presentEvent);
  }

  @Get('stream')
  @ApiHeader({
    name: 'Last-Event-ID',
    required: false,
    description: 'Resume after this event, with none missed.',
  })
  @Endpoint('events:read', {
    summary: 'Stream events as they happen',
    returns: 'text/event-stream',
    errors: ['not_found'],
  })
  stream(
    @Caller() tenant: TenantRef,
    @Query() query: StreamQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.streams.open(tenant, query.type ?? ['*'], reply);
  }

  @Get(':id')
  @Endpoint('events:read', { summary: 'Read an event', returns: EventResource })
  async get(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<EventResource> {
    return presentEvent(await this.events.get(tenant, id));
  }
}
