import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { addLogContext, Clock, found, Refusal } from '#platform';
import type { TenantRef } from '#tenancy';
import type { ParticipantRequest } from '../admission/new-call.js';
import { Legs } from '../progress/legs.js';
import type { CallRecord } from '../records/call.js';
import { Calls } from '../records/calls.js';
import { type CallStatus, isLive } from '../records/status.js';
import type { ToolCommand } from '../tools/tool-command.js';
import type { Command } from './command.js';
import { GatewayLink } from './gateway-link.js';

/** A gateway claims a call within moments, so a command that comes straight after the call waits for that. */
const CLAIM_POLLS = 40;
const CLAIM_POLL_MS = 50;

/** Commands for a tenant's live calls. Call outside a transaction: they wait for the gateway's own writes. */
@Injectable()
export class CallControl {
  constructor(
    private readonly calls: Calls,
    private readonly legs: Legs,
    private readonly link: GatewayLink,
    private readonly clock: Clock,
  ) {}

  /** Resolves to the call as it is once the command has taken effect. */
  async command(
    tenant: TenantRef,
    callId: string,
    command: Command,
    operationId: string,
  ): Promise<CallRecord> {
    await this.send(tenant, callId, command, operationId);
    return this.calls.get(tenant, callId);
  }

  async tool<Result>(
    tenant: TenantRef,
    callId: string,
    tool: ToolCommand,
    operationId: string,
  ): Promise<Result> {
    return (await this.send(tenant, callId, { type: 'tool', tool }, operationId)) as Result;
  }

  async addParticipants(
    tenant: TenantRef,
    callId: string,
    request: { participants: readonly ParticipantRequest[]; timeoutSecs: number },
    operationId: string,
  ): Promise<{ record: CallRecord; legIds: string[] }> {
    const legIds = (await this.send(
      tenant,
      callId,
      { type: 'add_participants', ...request },
      operationId,
    )) as string[];
    return { record: await this.calls.get(tenant, callId), legIds };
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

  /** A call that has ended meanwhile is no failure. */
  async endAll(tenant: TenantRef, callIds: readonly string[], operationId: string): Promise<void> {
    const ends = callIds.map((callId) => this.send(tenant, callId, { type: 'end' }, operationId));
    for (const end of await Promise.allSettled(ends)) {
      const error: unknown = end.status === 'rejected' && end.reason;
      if (error instanceof Error && !(error instanceof Refusal && error.code === 'call_not_active'))
        throw error;
    }
  }

  private async send(
    tenant: TenantRef,
    callId: string,
    command: Command,
    operationId: string,
  ): Promise<unknown> {
    addLogContext({ call_id: callId });
    for (let polls = 0; polls < CLAIM_POLLS; polls++) {
      const { legs } = await this.commandable(tenant, callId, command.type);
      const [{ gatewayId }] = legs;
      if ('participantId' in command && command.participantId !== undefined) {
        const { participantId } = command;
        found(
          legs.find(({ id }) => id === participantId),
          'participant',
          participantId,
        );
      }
      if (gatewayId !== null) return this.link.send(gatewayId, { callId, operationId, command });
      if (command.type !== 'end') await sleep(CLAIM_POLL_MS);
      else if (await this.legs.cancelUnclaimed(callId, this.clock.now())) return undefined;
    }
    throw notActive('queued');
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
}

function notActive(status: CallStatus): Refusal {
  const advice = isLive(status) ? 'Wait until it is answered.' : 'It takes no more commands.';
  return new Refusal('call_not_active', `The call's status is ${status}. ${advice}`);
}
