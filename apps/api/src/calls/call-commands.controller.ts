import { Body, Controller, Delete, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { CallControl, CallResource, PlayResource, presentCall } from '#calls';
import { OperationId } from '#http';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { NewPlay, Rejection } from './calls.input.js';

const COMMAND = { returns: CallResource, errors: ['call_not_active'], external: true } as const;

@ApiTags('Calls')
@Controller('v1/calls/:id')
export class CallCommandsController {
  constructor(private readonly control: CallControl) {}

  @Post('answer')
  @Endpoint('calls:write', { summary: 'Answer a ringing inbound call', ...COMMAND })
  async answer(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @OperationId() operation: string,
  ): Promise<CallResource> {
    return presentCall(await this.control.command(tenant, id, { type: 'answer' }, operation));
  }

  @Post('reject')
  @Endpoint('calls:write', { summary: 'Reject a ringing inbound call', ...COMMAND })
  async reject(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Body() { reason }: Rejection,
    @OperationId() operation: string,
  ): Promise<CallResource> {
    return presentCall(await this.control.command(tenant, id, { type: 'reject', reason }, operation));
  }

  @Post('end')
  @Endpoint('calls:write', { summary: 'End a call, whether or not it was answered', ...COMMAND })
  async end(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @OperationId() operation: string,
  ): Promise<CallResource> {
    return presentCall(await this.control.command(tenant, id, { type: 'end' }, operation));
  }

  @Delete()
  @Endpoint('calls:write', { summary: 'End a call, as POST …/end does', ...COMMAND })
  delete(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @OperationId() operation: string,
  ): Promise<CallResource> {
    return this.end(tenant, id, operation);
  }

  @Post('play')
  @Endpoint('calls:write', {
    ...COMMAND,
    summary: 'Play audio into an answered call',
    description: 'Files play in the order they were asked for. `call.play_finished` says how each one went.',
    status: 202,
    returns: PlayResource,
    errors: ['call_not_active', 'resource_in_use'],
  })
  play(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Body() { url }: NewPlay,
    @OperationId() operation: string,
  ): Promise<PlayResource> {
    return this.control.play(tenant, id, url, operation);
  }

  @Post('play/stop')
  @Endpoint('calls:write', { summary: 'Stop what is playing, and what is waiting to', ...COMMAND })
  async stopPlaying(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @OperationId() operation: string,
  ): Promise<CallResource> {
    return presentCall(await this.control.command(tenant, id, { type: 'stop_playing' }, operation));
  }
}
