import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  CallControl,
  Calls,
  presentStream,
  STREAM_TRACKS,
  type StreamAccess,
  StreamResource,
  Streams,
} from '#calls';
import { Egress } from '#egress';
import { OperationId, PageOf, PageQuery } from '#http';
import { mapPage, type Page, Refusal } from '#platform';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { NewStream } from './streams.input.js';

@ApiTags('Streams')
@Controller('v1/calls/:id/streams')
export class StreamsController {
  constructor(
    private readonly control: CallControl,
    private readonly calls: Calls,
    private readonly streams: Streams,
    private readonly egress: Egress,
  ) {}

  @Post()
  @Endpoint('streams:write', {
    summary: "Stream an answered call's audio over a WebSocket",
    description: '`stream.started` or `stream.failed` says whether the connection was made.',
    status: 201,
    returns: StreamResource,
    errors: [
      ...(['call_not_active', 'resource_in_use', 'provider_not_configured'] as const),
      ...(['balance_insufficient', 'daily_spend_cap_exceeded'] as const),
    ],
    external: true,
  })
  async start(
    @Caller() tenant: TenantRef,
    @Param('id') callId: string,
    @Body() body: NewStream,
    @OperationId() operation: string,
  ): Promise<StreamResource> {
    const { url = null, format, sample_rate: sampleRate, bidirectional: twoWay, parameters } = body;
    const problem = url === null ? undefined : this.egress.problemWithSocket(url);
    if (problem !== undefined) throw Refusal.invalid('url', `is not allowed: ${problem}`);
    if (format === 'twilio' && sampleRate !== 8000)
      throw Refusal.invalid('sample_rate', 'must be 8000 for the twilio format');
    const tracks = STREAM_TRACKS.filter((track) => body.tracks.includes(track));
    const options = { url, format, sampleRate, twoWay, tracks, parameters, timeoutSecs: body.timeout_secs };
    const { id, access } = await this.control.tool<{ id: string; access: StreamAccess | null }>(
      tenant,
      callId,
      { type: 'start_stream', options, participantId: body.participant_id },
      operation,
    );
    return presentStream(await this.streams.get(tenant, callId, id), access);
  }

  @Get()
  @Endpoint('streams:read', { summary: "List a call's streams", returns: PageOf(StreamResource) })
  async list(
    @Caller() tenant: TenantRef,
    @Param('id') callId: string,
    @Query() page: PageQuery,
  ): Promise<Page<StreamResource>> {
    const { call } = await this.calls.get(tenant, callId);
    return mapPage(await this.streams.list(tenant, call.id, page), (stream) => presentStream(stream));
  }

  @Post(':stream_id/stop')
  @Endpoint('streams:write', {
    summary: 'Stop a stream',
    returns: StreamResource,
    errors: ['call_not_active'],
    external: true,
  })
  async stop(
    @Caller() tenant: TenantRef,
    @Param('id') callId: string,
    @Param('stream_id') id: string,
    @OperationId() operation: string,
  ): Promise<StreamResource> {
    const { endedAt } = await this.streams.get(tenant, callId, id);
    if (!endedAt) await this.control.tool(tenant, callId, { type: 'stop', id }, operation);
    return presentStream(await this.streams.get(tenant, callId, id));
  }
}
