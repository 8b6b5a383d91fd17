import { Injectable } from '@nestjs/common';
import { Events } from '#events';
import { Chores, Clock, Database, given, onlyRow, SECOND_MS } from '#platform';
import type { AudioQualityResource } from '../records/audio-quality.js';
import { callEvent, type CallEventType } from '../records/call-resource.js';
import { Call, type CallRecord, Leg, talkLimit } from '../records/call.js';
import { Calls } from '../records/calls.js';
import { courseOf } from '../records/course.js';
import { type CallStatus, canBecome, type Ending, finalStatus, isLive } from '../records/status.js';
import { SETTLE_LEGS } from '../settlement/settlement.js';

/** The changes to make to a leg, or undefined if it is past the point where they apply. */
type Step = (leg: Leg, call: Call) => Partial<Leg> | undefined;

/** Moves legs along, and their calls with them. Each step happens at most once, so any of them can be retried. */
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
    return this.step(legId, (leg) =>
      canBecome(leg.status, 'connecting')
        ? { status: 'connecting', gatewayId, aliveAt: this.clock.now() }
        : undefined,
    );
  }

  async ringing(legId: string, callerName?: string | null): Promise<void> {
    await this.step(legId, (leg) =>
      canBecome(leg.status, 'ringing') ? { status: 'ringing', ...given({ callerName }) } : undefined,
    );
  }

  /** For an emergency leg, which is free on any trunk and never waits to be admitted to the next. */
  async rerouted(legId: string, trunkId: string): Promise<void> {
    await this.step(legId, (leg) => (isLive(leg.status) ? { trunkId } : undefined));
  }

  async answered(legId: string, at: Date, sipCallId: string | null = null): Promise<void> {
    await this.step(legId, (leg) =>
      canBecome(leg.status, 'in_progress')
        ? { status: 'in_progress', answeredAt: at, aliveAt: at, sipCallId }
        : undefined,
    );
  }

  async held(legId: string, onHold: boolean, by: 'api' | 'remote'): Promise<void> {
    await this.db.transaction(async () => {
      const record = await this.step(legId, (leg) =>
        isLive(leg.status) && leg.onHold !== onHold ? { onHold } : undefined,
      );
      const details = { hold: { participant_id: legId, by } };
      if (record) await this.events.emit(callEvent(onHold ? 'call.hold' : 'call.resumed', record, details));
    });
  }

  /** `decide` sees the leg under its lock, and returns undefined to leave it alone. True if this ended it. */
  async end(
    legId: string,
    decide: (leg: Leg) => Ending | undefined,
    audioQuality: AudioQualityResource | null = null,
  ): Promise<boolean> {
    const record = await this.step(legId, (leg, call) => {
      const ending = isLive(leg.status) ? decide(leg) : undefined;
      if (!ending) return undefined;
      this.chores.wake(SETTLE_LEGS);
      return {
        status: finalStatus(ending.reason, leg.answeredAt !== null),
        endedAt: withinTalkTime(ending.at, leg, call),
        endReason: ending.reason,
        endInitiator: ending.initiator,
        onHold: false,
        audioQuality,
      };
    });
    return record !== undefined;
  }

  /** Reports something that happened on a call and changes nothing about it. */
  async report(callId: string, type: CallEventType, details: object): Promise<void> {
    await this.db.transaction(async () =>
      this.events.emit(callEvent(type, await this.calls.lock(callId), details)),
    );
  }

  async bridged(callId: string, otherCallId: string): Promise<void> {
    await this.db.transaction(async () => {
      await this.db.sql`
        UPDATE calls SET bridged_call_ids = array_remove(bridged_call_ids, ${otherCallId}::text) || ${otherCallId}::text
        WHERE id = ${callId}`;
      await this.report(callId, 'call.bridged', { bridge: { call_id: otherCallId, participant_id: null } });
    });
  }

  private step(legId: string, step: Step): Promise<CallRecord | undefined> {
    return this.db.transaction(async () => {
      const record = await this.calls.lockOfLeg(legId);
      const { call, legs } = record;
      const leg = onlyRow(legs.filter(({ id }) => id === legId));
      const changes = step(leg, call);
      if (!changes) return undefined;

      Object.assign(leg, changes);
      await this.db.repository(Leg).update({ id: legId }, changes);
      const { status, endedAt } = courseOf(legs);
      if (status === call.status) return record;

      Object.assign(call, { status, endedAt });
      await this.db.repository(Call).update({ id: call.id }, { status, endedAt });
      const type = eventOf(status);
      if (type) await this.events.emit(callEvent(type, record));
      return record;
    });
  }
}

/** The event that says that a call has come to this status. */
function eventOf(status: CallStatus): CallEventType | undefined {
  if (!isLive(status)) return 'call.ended';
  return (
    {
      queued: undefined,
      connecting: undefined,
      ringing: 'call.ringing',
      in_progress: 'call.answered',
    } as const
  )[status];
}

/** A timer that fires late must not bill a second past the limit, nor a clock that steps back less than none. */
function withinTalkTime(at: Date, leg: Leg, call: Call): Date {
  const { answeredAt, createdAt } = leg;
  const latestMs = answeredAt ? answeredAt.getTime() + talkLimit(call, leg).seconds * SECOND_MS : Infinity;
  return new Date(Math.min(Math.max(at.getTime(), (answeredAt ?? createdAt).getTime()), latestMs));
}
