import { Controller, Delete, Get, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Calls, RecordingFiles, RecordingResource, Recordings } from '#calls';
import { PageOf, PageQuery } from '#http';
import { found, type Page } from '#platform';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { RecordingQuery } from './recordings.input.js';

@ApiTags('Recordings')
@Controller('v1')
export class RecordingsController {
  constructor(
    private readonly calls: Calls,
    private readonly recordings: Recordings,
    private readonly files: RecordingFiles,
  ) {}

  @Get('recordings')
  @Endpoint('recordings:read', { summary: 'List recordings', returns: PageOf(RecordingResource) })
  async list(@Caller() tenant: TenantRef, @Query() query: RecordingQuery): Promise<Page<RecordingResource>> {
    const page = await this.recordings.list(tenant, { callId: query.call_id, status: query.status }, query);
    return { ...page, data: await Promise.all(page.data.map((recording) => this.files.show(recording))) };
  }

  @Get('recordings/:id')
  @Endpoint('recordings:read', { summary: 'Read a recording', returns: RecordingResource })
  async get(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<RecordingResource> {
    return this.files.show(await this.recordings.get(tenant, id));
  }

  @Delete('recordings/:id')
  @Endpoint('recordings:write', {
    summary: 'Delete a recording and its file',
    errors: ['resource_in_use'],
    external: true,
  })
  delete(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<void> {
    return this.files.delete(tenant, id);
  }

  @Get('calls/:id/recordings')
  @Endpoint('recordings:read', { summary: "List a call's recordings", returns: PageOf(RecordingResource) })
  async listOfCall(
    @Caller() tenant: TenantRef,
    @Param('id') callId: string,
    @Query() { limit, cursor }: PageQuery,
  ): Promise<Page<RecordingResource>> {
    const { call } = await this.calls.get(tenant, callId);
    return this.list(tenant, { call_id: call.id, limit, cursor });
  }

  @Get('calls/:id/recording')
  @Endpoint('recordings:read', { summary: "Read a call's latest recording", returns: RecordingResource })
  async latest(@Caller() tenant: TenantRef, @Param('id') callId: string): Promise<RecordingResource> {
    const { data } = await this.listOfCall(tenant, callId, { limit: 1 });
    return found(data[0], 'recording of', callId);
  }
}
