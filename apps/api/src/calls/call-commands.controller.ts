import { Body, Controller, Delete, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { CallControl, CallResource, presentCall } from '#calls';
import { OperationId } from '#http';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { Digits, ForParticipant, Rejection } from './commands.input.js';

export const COMMAND = { returns: CallResource, errors: ['call_not_active'], external: true } as const;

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

  @Post('hold')
  @Endpoint('calls:write', {
    ...COMMAND,
    summary: 'Put a participant on hold',
    description: 'It neither hears the others nor is heard, and is charged as before.',
  })
  async hold(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Body() { participant_id: participantId }: ForParticipant,
    @OperationId() operation: string,
  ): Promise<CallResource> {
    return presentCall(await this.control.command(tenant, id, { type: 'hold', participantId }, operation));
  }

  @Post('resume')
  @Endpoint('calls:write', { summary: 'Take a participant off hold', ...COMMAND })
  async resume(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Body() { participant_id: participantId }: ForParticipant,
    @OperationId() operation: string,
  ): Promise<CallResource> {
    return presentCall(await this.control.command(tenant, id, { type: 'resume', participantId }, operation));
  }

  @Post('dtmf')
  @Endpoint('calls:write', {
    ...COMMAND,
    summary: 'Send digits to a participant',
    description: 'It answers once they are queued.',
    errors: ['call_not_active', 'resource_in_use'],
  })
  async dtmf(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Body() { digits, method, duration_ms: durationMs, participant_id: participantId }: Digits,
    @OperationId() operation: string,
  ): Promise<CallResource> {
    const command = { type: 'dtmf', digits, durationMs, method, participantId } as const;
    return presentCall(await this.control.command(tenant, id, command, operation));
  }
}
