import { Injectable } from '@nestjs/common';
import { Egress } from '#egress';
import { addLogContext, Clock, found, Refusal } from '#platform';
import type { TenantRef } from '#tenancy';
import { Legs } from '../progress/legs.js';
import type { CallRecord } from '../records/call.js';
import { Calls } from '../records/calls.js';
import { type CallStatus, isLive } from '../records/status.js';
import type { Command, PlayResource } from './command.js';
import { GatewayLink } from './gateway-link.js';

/** Commands for a tenant's live calls. Call outside a transaction: they wait for the gateway's own writes. */
@Injectable()
export class CallControl {
  constructor(
    private readonly calls: Calls,
    private readonly legs: Legs,
    private readonly link: GatewayLink,
    private readonly egress: Egress,
    private readonly clock: Clock,
  ) {}

  /** Resolves to the call as it is once the command has taken effect. */
  async command(
    tenant: TenantRef,
    callId: string,
    command: Command,
    operationId: string,
  ): Promise<CallRecord> {
    addLogContext({ call_id: callId });
    const { call, legs } = await this.commandable(tenant, callId, command.type);
    const [leg] = legs;
    if ('participantId' in command && command.participantId !== undefined) {
      const { participantId } = command;
      found(
        legs.find(({ id }) => id === participantId),
        'participant',
        participantId,
      );
    }

    if (leg.gatewayId !== null) {
      await this.link.send(leg.gatewayId, { callId, operationId, command });
    } else if (command.type !== 'end') {
      throw notActive(call.status);
    } else if (!(await this.cancelUnclaimed(leg.id))) {
      // A gateway claimed it first, so now there is one to tell.
      return this.command(tenant, callId, command, operationId);
    }
    return this.calls.get(tenant, callId);
  }

  async play(
    tenant: TenantRef,
    callId: string,
    { url, participantId }: { url: string; participantId?: string },
    operationId: string,
  ): Promise<PlayResource> {
    const problem = this.egress.problemWith(url);
    if (problem !== undefined) throw Refusal.invalid('url', `is not allowed: ${problem}`);
    const playId = operationId.replace(/^[a-z]+/, 'play');
    await this.command(tenant, callId, { type: 'play', playId, url, participantId }, operationId);
    return { id: playId, call_id: callId, url };
  }

  async bridge(tenant: TenantRef, callId: string, otherId: string, operationId: string): Promise<CallRecord> {
    await this.commandable(tenant, callId, 'bridge');
    if (otherId === callId) throw Refusal.invalid('call_id', 'must be another call');
    const { call, legs } = await this.commandable(tenant, otherId, 'bridge');
    const { gatewayId } = legs[0];
    if (gatewayId === null) throw notActive(call.status);
    return this.command(
      tenant,
      callId,
      { type: 'bridge', other: { callId: otherId, gatewayId } },
      operationId,
    );
  }

  private async commandable(tenant: TenantRef, callId: string, type: Command['type']): Promise<CallRecord> {
    const record = await this.calls.get(tenant, callId);
    const { status, onAnswer } = record.call;
    if (!isLive(status)) throw notActive(status);
    // The tenant must not be able to talk the code out of whoever answers, or to listen to it.
    if (onAnswer?.type === 'read_code' && type !== 'end') {
      throw new Refusal('call_not_active', 'A verification call can only be ended.');
    }
    return record;
  }

  private cancelUnclaimed(legId: string): Promise<boolean> {
    return this.legs.end(legId, ({ gatewayId }) =>
      gatewayId === null ? { reason: 'canceled', initiator: 'api', at: this.clock.now() } : undefined,
    );
  }
}

function notActive(status: CallStatus): Refusal {
  const advice = isLive(status) ? 'Wait until it is answered.' : 'It takes no more commands.';
  return new Refusal('call_not_active', `The call's status is ${status}. ${advice}`);
}
