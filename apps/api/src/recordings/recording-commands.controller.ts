import { Body, Controller, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  CallControl,
  isRunning,
  RecordingFiles,
  RecordingOptions,
  RecordingResource,
  Recordings,
  type ToolCommand,
} from '#calls';
import { OperationId } from '#http';
import { Refusal } from '#platform';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { NewRecording } from './recordings.input.js';

const COMMAND = { returns: RecordingResource, errors: ['call_not_active'], external: true } as const;
const PAUSE = { ...COMMAND, errors: ['call_not_active', 'invalid_transition'] } as const;

@ApiTags('Recordings')
@Controller('v1/calls/:id/recordings')
export class RecordingCommandsController {
  constructor(
    private readonly control: CallControl,
    private readonly recordings: Recordings,
    private readonly files: RecordingFiles,
  ) {}

  @Post()
  @Endpoint('recordings:write', {
    ...COMMAND,
    summary: 'Start recording an answered call',
    status: 201,
    errors: ['call_not_active', 'resource_in_use', 'balance_insufficient', 'daily_spend_cap_exceeded'],
  })
  async start(
    @Caller() tenant: TenantRef,
    @Param('id') callId: string,
    @Body() { participant_id: participantId, ...body }: NewRecording,
    @OperationId() operation: string,
  ): Promise<RecordingResource> {
    const options = RecordingOptions.parse(body);
    if (participantId !== undefined && options.channels !== 'dual')
      throw Refusal.invalid('participant_id', 'is only for a recording whose channels are dual');
    const command = { type: 'start_recording', options, participantId } as const;
    const id = await this.control.tool<string>(tenant, callId, command, operation);
    return this.files.show(await this.recordings.get(tenant, id));
  }

  @Post(':recording_id/pause')
  @Endpoint('recordings:write', {
    ...PAUSE,
    summary: 'Pause a recording',
    description: 'What is said meanwhile is left out of the file, and is free.',
  })
  pause(
    @Caller() tenant: TenantRef,
    @Param('id') callId: string,
    @Param('recording_id') id: string,
    @OperationId() operation: string,
  ): Promise<RecordingResource> {
    return this.tell(tenant, callId, { type: 'pause_recording', id, paused: true }, operation);
  }

  @Post(':recording_id/resume')
  @Endpoint('recordings:write', { ...PAUSE, summary: 'Resume a recording' })
  resume(
    @Caller() tenant: TenantRef,
    @Param('id') callId: string,
    @Param('recording_id') id: string,
    @OperationId() operation: string,
  ): Promise<RecordingResource> {
    return this.tell(tenant, callId, { type: 'pause_recording', id, paused: false }, operation);
  }

  @Post(':recording_id/stop')
  @Endpoint('recordings:write', {
    ...COMMAND,
    summary: 'Stop a recording',
    description: '`recording.completed` says when its file is ready.',
  })
  stop(
    @Caller() tenant: TenantRef,
    @Param('id') callId: string,
    @Param('recording_id') id: string,
    @OperationId() operation: string,
  ): Promise<RecordingResource> {
    return this.tell(tenant, callId, { type: 'stop', id }, operation);
  }

  private async tell(
    tenant: TenantRef,
    callId: string,
    command: Extract<ToolCommand, { id: string }>,
    operation: string,
  ): Promise<RecordingResource> {
    if (isRunning(await this.recordings.get(tenant, command.id, callId)))
      await this.control.tool(tenant, callId, command, operation);
    const recording = await this.recordings.get(tenant, command.id);
    if (command.type !== 'stop' && !isRunning(recording))
      throw new Refusal('invalid_transition', 'The recording has stopped. Start another.');
    return this.files.show(recording);
  }
}
