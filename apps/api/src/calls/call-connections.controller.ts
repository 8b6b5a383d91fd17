import { Body, Controller, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { CallControl, CallResource, DEFAULT_TIMEOUT_SECS, presentCall } from '#calls';
import { OperationId } from '#http';
import { Refusal } from '#platform';
import { type Destination, Destinations, dialTo } from '#routing';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { PLACEMENT_REFUSALS } from './admission-refusals.js';
import { COMMAND } from './call-commands.controller.js';
import { NewBridge, NewTransfer } from './commands.input.js';

/** The commands that change who is connected to whom. */
@ApiTags('Calls')
@Controller('v1/calls/:id')
export class CallConnectionsController {
  constructor(
    private readonly control: CallControl,
    private readonly destinations: Destinations,
  ) {}

  @Post('transfer')
  @Endpoint('calls:write', {
    ...COMMAND,
    summary: 'Transfer a participant',
    description:
      'The new leg is admitted and charged like any other. `call.transferred` or `call.transfer_failed` says how it went. A call that is still ringing is sent on without being answered.',
    rateClass: 'dial',
    errors: ['call_not_active', 'resource_in_use', ...PLACEMENT_REFUSALS],
  })
  async transfer(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Body() body: NewTransfer,
    @OperationId() operation: string,
  ): Promise<CallResource> {
    const destination = await this.destinationOf(tenant, body);
    const command = {
      type: 'transfer',
      destination,
      mode: body.mode,
      participantId: body.participant_id,
    } as const;
    return presentCall(await this.control.command(tenant, id, command, operation));
  }

  @Post('transfer/complete')
  @Endpoint('calls:write', { summary: 'Hand over an attended transfer', ...COMMAND })
  async completeTransfer(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @OperationId() operation: string,
  ): Promise<CallResource> {
    return presentCall(await this.control.command(tenant, id, { type: 'complete_transfer' }, operation));
  }

  @Post('transfer/cancel')
  @Endpoint('calls:write', { summary: 'Give up a transfer, and put the call back as it was', ...COMMAND })
  async cancelTransfer(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @OperationId() operation: string,
  ): Promise<CallResource> {
    return presentCall(await this.control.command(tenant, id, { type: 'cancel_transfer' }, operation));
  }

  @Post('bridge')
  @Endpoint('calls:write', {
    ...COMMAND,
    summary: 'Connect two answered calls',
    description: 'Each keeps its own record and cost. When one ends, so does the other.',
    errors: ['call_not_active', 'resource_in_use'],
  })
  async bridge(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Body() { call_id: otherId }: NewBridge,
    @OperationId() operation: string,
  ): Promise<CallResource> {
    return presentCall(await this.control.bridge(tenant, id, otherId, operation));
  }

  private async destinationOf(tenant: TenantRef, { to, destination }: NewTransfer): Promise<Destination> {
    if (to !== undefined && destination === undefined) {
      await this.destinations.checkTarget(tenant, 'to', to);
      return dialTo(to, DEFAULT_TIMEOUT_SECS);
    }
    if (to !== undefined || destination === undefined) {
      throw Refusal.invalid('to', 'or destination is required, and not both');
    }
    await this.destinations.check(tenant, 'destination', destination);
    return destination;
  }
}
