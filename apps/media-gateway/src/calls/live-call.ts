import {
  type CallRecord,
  type Command,
  type EndInitiator,
  type EndReason,
  type Legs,
  talkLimit,
  type Verdict,
} from '#calls';
import { type Clock, type Logger, Refusal, SECOND_MS } from '#platform';
import { ActionQueue } from '../actions/action-queue.js';
import type { Action } from '../actions/action.js';
import type { AudioFiles } from '../actions/audio-files.js';
import type { CodeClips } from '../actions/code-clips.js';
import { Play } from '../actions/play.js';
import { ReadCode } from '../actions/read-code.js';
import type { HubHandle, MediaEngine } from '../media/index.js';
import { Journal } from './journal.js';
import type { LiveLeg } from './live-leg.js';
import { TalkTimer } from './talk-timer.js';

export interface CallServices {
  readonly legs: Legs;
  readonly media: MediaEngine;
  readonly files: AudioFiles;
  readonly codeClips: CodeClips;
  readonly clock: Clock;
  readonly log: Logger;
  readonly reviewNow: () => void;
}

const OPERATIONS_REMEMBERED = 1000;

/** A call that this gateway carries: its hub, its leg, its time limits and what it has been told to do. */
export class LiveCall {
  readonly hub: HubHandle;
  readonly legId: string;
  /** Resolves when the call has ended and that is on record. */
  readonly finished: Promise<void>;
  answeredAt: Date | undefined;

  private state: 'unanswered' | 'answered' | 'ended' = 'unanswered';
  private leg: LiveLeg | undefined;
  private readonly ringTimer: NodeJS.Timeout;
  private talkTimer: TalkTimer | undefined;
  private readonly ending = Promise.withResolvers<undefined>();
  private readonly actions = new ActionQueue();
  private readonly onAnswer: Action | undefined;
  private readonly operations = new Set<string>();
  private readonly journal: Journal;
  private readonly logIds: object;

  constructor(
    readonly record: CallRecord,
    private readonly services: CallServices,
  ) {
    const { call, legs } = record;
    this.legId = legs[0].id;
    this.logIds = { call_id: call.id, tenant_id: call.tenantId };
    this.journal = new Journal(services.log, this.logIds);
    this.finished = this.ending.promise.then(() => this.journal.written);
    this.hub = services.media.openHub({ onLost: () => this.end('media_error', 'system') });
    this.ringTimer = setTimeout(() => this.end('no_answer', 'system'), call.timeoutSecs * SECOND_MS);
    const code = call.onAnswer;
    if (code) {
      this.onAnswer = new ReadCode(
        (signal) => services.codeClips.of(code, signal),
        this.hub,
        () => this.end('hangup', 'system'),
      );
    }
  }

  get ended(): boolean {
    return this.state === 'ended';
  }

  attach(leg: LiveLeg): void {
    this.leg = leg;
  }

  /** What follows is recorded after `callerName` has come, so that the tenant never hears of it out of order. */
  ringing(callerName?: Promise<string | null>): void {
    if (this.state !== 'unanswered') return;
    this.journal.append(async () => this.services.legs.ringing(this.legId, await callerName));
  }

  rerouted(trunkId: string): void {
    this.services.log.warn(
      { ...this.logIds, trunk_id: trunkId },
      'A trunk failed, and the next is being tried',
    );
    this.journal.append(() => this.services.legs.rerouted(this.legId, trunkId));
  }

  answered(): void {
    if (this.state !== 'unanswered') return;
    this.state = 'answered';
    const at = this.services.clock.now();
    this.answeredAt = at;
    clearTimeout(this.ringTimer);
    this.talkTimer = new TalkTimer(at, this.services.clock, {
      onRunningOut: this.services.reviewNow,
      onReached: (reason, reachedAt) => this.end(reason, 'system', reachedAt),
    });
    this.talkTimer.set(talkLimit(this.record.call, this.record.legs[0]));
    this.journal.append(() => this.services.legs.answered(this.legId, at));
    if (this.onAnswer) this.actions.add(this.onAnswer);
  }

  /** Acts on what a heartbeat learned. */
  obey({ endReason, paidSeconds }: Verdict): void {
    if (endReason) this.end(endReason, 'system');
    if (!this.ended)
      this.talkTimer?.set(talkLimit(this.record.call, { ...this.record.legs[0], paidSeconds }));
  }

  /** The first reason given is the one that counts. `at` is given if the call turns out to have ended earlier. */
  end(reason: EndReason, initiator: EndInitiator, at = this.services.clock.now()): void {
    if (this.state === 'ended') return;
    this.state = 'ended';
    clearTimeout(this.ringTimer);
    this.talkTimer?.stop();
    this.leg?.hangUp(reason);
    this.onAnswer?.cancel();
    this.actions.cancelAll();
    this.hub.close();
    this.journal.append(() => this.services.legs.end(this.legId, () => ({ reason, initiator, at })));
    this.services.log.info({ ...this.logIds, reason, initiator }, 'A call ended');
    this.ending.resolve(undefined);
  }

  /** Resolves when the command's effect is on record. An operation that was carried out before is not repeated. */
  async execute(operationId: string, command: Command): Promise<void> {
    if (!this.operations.has(operationId)) {
      this.carryOut(command);
      this.operations.add(operationId);
      const [oldest = ''] = this.operations;
      if (this.operations.size > OPERATIONS_REMEMBERED) this.operations.delete(oldest);
    }
    await this.journal.written;
  }

  private carryOut(command: Command): void {
    refuseUnless(this.state !== 'ended', 'The call has ended.');
    const ringingHere = this.state === 'unanswered' && this.record.call.direction === 'inbound';
    switch (command.type) {
      case 'answer':
        refuseUnless(
          ringingHere && this.leg?.answer() === true,
          'Only an inbound call that is ringing can be answered.',
        );
        break;
      case 'reject':
        refuseUnless(
          ringingHere,
          'Only an inbound call that is ringing can be rejected. End this one instead.',
        );
        this.end(command.reason, 'api');
        break;
      case 'end':
        this.end(this.state === 'answered' ? 'hangup' : ringingHere ? 'rejected' : 'canceled', 'api');
        break;
      case 'play':
        refuseUnless(this.state === 'answered', 'The call is not answered yet. Wait for call.answered.');
        this.play(command.playId, command.url);
        break;
      case 'stop_playing':
        this.actions.cancelAll();
        break;
    }
  }

  private play(id: string, url: string): void {
    const { files, legs } = this.services;
    this.actions.add(
      new Play(
        (signal) => files.load(this.record.call, url, signal),
        this.hub,
        (outcome) => {
          this.journal.append(() =>
            legs.report(this.legId, 'call.play_finished', { play: { id, url, ...outcome } }),
          );
        },
      ),
    );
  }
}

function refuseUnless(holds: boolean, otherwise: string): void {
  if (!holds) throw new Refusal('call_not_active', otherwise);
}
