import { type CallRecord, MAX_TIMEOUT_SECS } from '#calls';
import { Refusal, SECOND_MS } from '#platform';
import type { Destination } from '#routing';
import { ActionQueue } from '../actions/action-queue.js';
import { Bridges, type BridgeServices } from '../actions/bridges.js';
import type { CodeClips } from '../actions/code-clips.js';
import { ReadCode } from '../actions/read-code.js';
import type { Referrals } from '../actions/referrals.js';
import { Transfers } from '../actions/transfers.js';
import { follow } from '../destinations/follow.js';
import type { Routers } from '../destinations/http-router.js';
import type { MediaEngine } from '../media/index.js';
import { CallScope, type ScopeServices } from './call-scope.js';
import { bySystem, refusedWith } from './cause.js';
import { Conversation } from './conversation.js';
import type { Party } from './party.js';

export interface CallServices extends ScopeServices, BridgeServices {
  readonly media: MediaEngine;
  readonly codeClips: CodeClips;
  readonly routers: Routers;
  readonly referrals: Referrals;
  readonly dial: (party: Party) => void;
}

/** A call that this gateway carries: its conversation, and the things that are under way in it. */
export class LiveCall {
  readonly conversation: Conversation;
  readonly first: Party;
  readonly prompts = new ActionQueue();
  readonly transfers: Transfers;
  readonly bridges: Bridges;
  /** Resolves when the call has ended and that is on record. */
  readonly finished: Promise<void>;
  private routing = new AbortController();

  constructor(
    { call, legs: [leg] }: CallRecord,
    private readonly services: CallServices,
  ) {
    const hub = services.media.openHub({ onLost: () => this.conversation.end(bySystem('media_error')) });
    const scope = new CallScope(call, hub, services);
    this.conversation = new Conversation(scope, {
      dial: services.dial,
      welcome: (party) =>
        party.on('referral', (referral) => void services.referrals.follow(this, party, referral)),
      outlives: (member, cause) => this.transfers.outlives(member, cause),
    });
    this.transfers = new Transfers(this.conversation, services.routers, () => this.stopRouting());
    this.bridges = new Bridges(this.conversation, services);
    // How long a caller rings is for its destination to say.
    this.first = this.conversation.track(
      leg,
      leg.direction === 'inbound' ? MAX_TIMEOUT_SECS : call.timeoutSecs,
    );
    this.conversation.admit(this.first);
    this.first.once('answered', this.prepareForAnswer());

    const { promise: ended, resolve } = Promise.withResolvers<undefined>();
    this.conversation.signal.addEventListener('abort', () => {
      this.prompts.cancelAll();
      resolve(undefined);
    });
    this.finished = ended.then(() => scope.journal.drained());
  }

  /** Sends the first party to a destination, in place of any that it was on its way to. */
  route(destination: Destination): void {
    this.stopRouting();
    const { conversation, first: caller } = this;
    const signal = AbortSignal.any([this.routing.signal, conversation.signal]);
    if (signal.aborted) return;
    void follow(destination, { conversation, caller, signal, routers: this.services.routers })
      .catch((err: unknown) => ({ failure: refusedWith(conversation.scope.refusalFor(err)) }))
      .then(({ failure }) => {
        if (failure && !signal.aborted) conversation.end({ ...failure, at: undefined });
      });
  }

  stopRouting(): void {
    this.routing.abort();
    this.routing = new AbortController();
  }

  /** The answered party that a command is for. */
  party(id?: string): Party {
    const talking = this.conversation.present.filter((party) => party.answeredAt);
    const party =
      id === undefined
        ? (talking.find(({ leg }) => leg.transport === 'pstn') ?? talking[0])
        : talking.find(({ leg }) => leg.id === id);
    if (party) return party;
    throw new Refusal(
      'call_not_active',
      id === undefined
        ? 'The call is not answered yet. Wait for call.answered.'
        : `${id} is not in the conversation.`,
    );
  }

  /** Returns what to do when the first party is answered. */
  private prepareForAnswer(): () => void {
    const { conversation, services } = this;
    const { call, hub } = conversation.scope;
    const { onAnswer, timeLimitSecs } = call;
    const readCode =
      onAnswer?.type === 'read_code'
        ? new ReadCode(
            (signal) => services.codeClips.of(onAnswer, signal),
            hub,
            () => conversation.end(bySystem('hangup')),
          )
        : undefined;
    let limit: NodeJS.Timeout | undefined;
    conversation.signal.addEventListener('abort', () => {
      clearTimeout(limit);
      readCode?.cancel();
    });

    return () => {
      // Each leg has its own limit, but transfers must not keep the call going past it.
      limit = setTimeout(() => conversation.end(bySystem('time_limit')), timeLimitSecs * SECOND_MS);
      if (readCode) this.prompts.add(readCode);
      else if (onAnswer && onAnswer.type !== 'read_code') this.route(onAnswer);
    };
  }
}
