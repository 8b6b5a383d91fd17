import { Body, Controller, Delete, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { CallControl, CallResource, Calls, presentCall } from '#calls';
import { OperationId } from '#http';
import { found, Refusal } from '#platform';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { PLACEMENT_REFUSALS } from './admission-refusals.js';
import { COMMAND } from './call-commands.controller.js';
import { CallPlacer } from './call-placer.js';
import { ForParticipant } from './commands.input.js';
import { NewParticipants } from './participants.input.js';

@ApiTags('Calls')
@Controller('v1/calls/:id')
export class ParticipantsController {
  constructor(
    private readonly control: CallControl,
    private readonly calls: Calls,
    private readonly placer: CallPlacer,
  ) {}

  @Post('participants')
  @Endpoint('calls:write', {
    ...COMMAND,
    summary: 'Add participants to a live call',
    description: 'All of them are admitted, or none. A browser among them gets its `access`.',
    rateClass: 'dial',
    status: 201,
    errors: [...PLACEMENT_REFUSALS, 'call_not_active', 'resource_in_use'],
  })
  async add(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Body() body: NewParticipants,
    @OperationId() operation: string,
  ): Promise<CallResource> {
    const request = {
      participants: await this.placer.check(tenant, body.participants),
      timeoutSecs: body.timeout_secs,
    };
    const { record, legIds } = await this.control.addParticipants(tenant, id, request, operation);
    return this.placer.presentWithAccess(record, legIds);
  }

  @Delete('participants/:participant_id')
  @Endpoint('calls:write', {
    ...COMMAND,
    summary: 'Hang up on one participant',
    description: 'The call goes on as long as anyone is left.',
  })
  async remove(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Param('participant_id') participantId: string,
    @OperationId() operation: string,
  ): Promise<CallResource> {
    return presentCall(
      await this.control.command(tenant, id, { type: 'remove_participant', participantId }, operation),
    );
  }

  @Post('participants/:participant_id/access')
  @Endpoint('calls:write', {
    summary: 'Get a new token for a browser that is to join',
    returns: CallResource,
    errors: ['call_not_active', 'provider_not_configured'],
  })
  async access(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Param('participant_id') participantId: string,
  ): Promise<CallResource> {
    const record = await this.calls.get(tenant, id);
    const leg = found(
      record.legs.find((one) => one.id === participantId),
      'participant',
      participantId,
    );
    if (leg.transport !== 'webrtc' || leg.endedAt) {
      throw new Refusal('call_not_active', `${participantId} is not a browser that is still on the call.`);
    }
    return this.placer.presentWithAccess(record, [participantId]);
  }

  @Post('mute')
  @Endpoint('calls:write', { summary: 'Keep a participant from being heard', ...COMMAND })
  async mute(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Body() { participant_id: participantId }: ForParticipant,
    @OperationId() operation: string,
  ): Promise<CallResource> {
    return presentCall(await this.control.command(tenant, id, { type: 'mute', participantId }, operation));
  }

  @Post('unmute')
  @Endpoint('calls:write', { summary: 'Let a participant be heard again', ...COMMAND })
  async unmute(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Body() { participant_id: participantId }: ForParticipant,
    @OperationId() operation: string,
  ): Promise<CallResource> {
    return presentCall(await this.control.command(tenant, id, { type: 'unmute', participantId }, operation));
  }
}
