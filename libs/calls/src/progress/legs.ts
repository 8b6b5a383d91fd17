import { Injectable } from '@nestjs/common';
import { Events } from '#events';
import { Chores, Clock, Database, given, onlyRow, SECOND_MS } from '#platform';
import { callEvent } from '../records/call-resource.js';
import { Call, type CallRecord, Leg, talkLimit } from '../records/call.js';
import { Calls } from '../records/calls.js';
import { canBecome, type Ending, finalStatus, isLive } from '../records/status.js';
import { SETTLE_LEGS } from '../settlement/settlement.js';

type CallEventType = Parameters<typeof callEvent>[0];

/** The changes to make to a leg, or undefined if it is past the point where they apply. */
type Step = (leg: Leg, call: Call) => Partial<Leg> | undefined;

/** Moves legs along. Each step happens at most once, so any of them can be retried. */
@Injectable()
export class Legs {
  constructor(
    private readonly db: Database,
    private readonly calls: Calls,
    private readonly events: Events,
    private readonly chores: Chores,
    private readonly clock: Clock,
  ) {}

  /** Resolves to the call for the one caller that may dial the leg, and to undefined for every other. */
  claim(legId: string, gatewayId: string): Promise<CallRecord | undefined> {
    return this.step(legId, undefined, (leg) =>
      canBecome(leg.status, 'connecting')
        ? { status: 'connecting', gatewayId, aliveAt: this.clock.now() }
        : undefined,
    );
  }

  async ringing(legId: string, callerName?: string | null): Promise<void> {
    await this.step(legId, 'call.ringing', (leg) =>
      canBecome(leg.status, 'ringing') ? { status: 'ringing', ...given({ callerName }) } : undefined,
    );
  }

  async rerouted(legId: string, trunkId: string): Promise<void> {
    await this.step(legId, undefined, (leg) => (isLive(leg.status) ? { trunkId } : undefined));
  }

  async answered(legId: string, at: Date): Promise<void> {
    await this.step(legId, 'call.answered', (leg) =>
      canBecome(leg.status, 'in_progress')
        ? { status: 'in_progress', answeredAt: at, aliveAt: at }
        : undefined,
    );
  }

  /** `decide` sees the leg under its lock, and returns undefined to leave it alone. True if this ended it. */
  async end(legId: string, decide: (leg: Leg) => Ending | undefined): Promise<boolean> {
    const record = await this.step(legId, 'call.ended', (leg, call) => {
      const ending = isLive(leg.status) ? decide(leg) : undefined;
      if (!ending) return undefined;
      this.chores.wake(SETTLE_LEGS);
      return {
        status: finalStatus(ending.reason, leg.answeredAt !== null),
        endedAt: withinTalkTime(ending.at, leg, call),
        endReason: ending.reason,
        endInitiator: ending.initiator,
      };
    });
    return record !== undefined;
  }

  /** Reports something that happened on a leg and changes nothing about it. */
  async report(legId: string, type: CallEventType, details: object): Promise<void> {
    await this.db.transaction(async () => this.events.emit(callEvent(type, await this.lock(legId), details)));
  }

  private step(legId: string, type: CallEventType | undefined, step: Step): Promise<CallRecord | undefined> {
    return this.db.transaction(async () => {
      const record = await this.lock(legId);
      const { call, legs } = record;
      const leg = onlyRow(legs.filter(({ id }) => id === legId));
      const changes = step(leg, call);
      if (!changes) return undefined;

      Object.assign(leg, changes);
      Object.assign(call, { status: legs[0].status, endedAt: legs[0].endedAt });
      await this.db.repository(Leg).update({ id: legId }, changes);
      await this.db.repository(Call).update({ id: call.id }, { status: call.status, endedAt: call.endedAt });
      if (type) await this.events.emit(callEvent(type, record));
      return record;
    });
  }

  private async lock(legId: string): Promise<CallRecord> {
    const calls = await this.db.sql<Call>`
      SELECT * FROM calls WHERE id = (SELECT call_id FROM legs WHERE id = ${legId}) FOR NO KEY UPDATE`;
    return onlyRow(await this.calls.withLegs(calls));
  }
}

/** A timer that fires late must not bill a second past the limit, nor a clock that steps back less than none. */
function withinTalkTime(at: Date, leg: Leg, call: Call): Date {
  const { answeredAt, createdAt } = leg;
  const latestMs = answeredAt ? answeredAt.getTime() + talkLimit(call, leg).seconds * SECOND_MS : Infinity;
  return new Date(Math.min(Math.max(at.getTime(), (answeredAt ?? createdAt).getTime()), latestMs));
}
