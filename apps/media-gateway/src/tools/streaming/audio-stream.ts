import type { StreamAccess, StreamEnding, StreamOptions, Streams, ToolFailure } from '#calls';
import { EgressError } from '#egress';
import { newId, SECOND_MS } from '#platform';
import type { Conversation } from '../../calls/conversation.js';
import type { Party } from '../../calls/party.js';
import { Sides } from '../sides.js';
import type { Tool } from '../tool.js';
import { UsageTimer } from '../usage-timer.js';
import type { SessionPlan, SocketEvent } from './protocol.js';
import { OUR_FAULT, type SocketThread } from './socket-thread.js';
import { StreamAudio } from './stream-audio.js';

const DEFAULT_TIMEOUT_SECS = { toTenant: 10, toUs: 60 };

export interface StreamServices {
  readonly streams: Streams;
  readonly sockets: SocketThread;
}

/** One stream, as the signalling sees it: its admission, its connection, its time and its end. */
export class AudioStream implements Tool {
  readonly id = newId('stream');
  readonly usage = new UsageTimer(() => this.end({ stopReason: 'balance_exhausted' }));
  /** Resolves to where the tenant may connect, if it is to. Rejects with the reason why it may not run. */
  readonly admitted: Promise<StreamAccess | null>;
  readonly finished: Promise<void>;
  stopped = false;

  private readonly sides: Sides | undefined;
  private readonly audio: StreamAudio;
  private readonly connection = Promise.withResolvers<undefined>();
  private readonly ending = Promise.withResolvers<StreamEnding>();
  private readonly cleanUps: (() => void)[] = [];
  private deadline: NodeJS.Timeout | undefined;
  private isOnRecord = false;

  constructor(
    readonly conversation: Conversation,
    private readonly options: StreamOptions,
    party: Party | undefined,
    private readonly services: StreamServices,
  ) {
    const { call, journal } = conversation.scope;
    this.sides = party && new Sides(conversation, party);
    this.audio = new StreamAudio(conversation, options, this.sides);
    const onCallEnded = (): void => this.end({ stopReason: 'call_ended' });
    conversation.signal.addEventListener('abort', onCallEnded);
    this.cleanUps.push(() => conversation.signal.removeEventListener('abort', onCallEnded));

    const opened = journal.ask(async () => {
      const stream = { id: this.id, participantId: party?.leg.id ?? null, options };
      this.usage.limitTo(await services.streams.open(call, stream));
      this.isOnRecord = true;
    });
    this.admitted = opened.then(() => this.connect());
    this.admitted.catch(() => this.end({ failure: OUR_FAULT }));
    this.finished = this.ended.then(async () => {
      await Promise.all([services.sockets.stop(this.id), journal.written()]);
    });
  }

  /** Stays pending if the stream ends first. */
  get connected(): Promise<undefined> {
    return this.connection.promise;
  }

  get ended(): Promise<StreamEnding> {
    return this.ending.promise;
  }

  join(joined: boolean): void {
    this.audio.join(joined);
  }

  sendDigit(digit: string): void {
    if (!this.stopped) this.services.sockets.sendDigit(this.id, digit);
  }

  /** For one that is no member, and so is not handed the keys that others press. */
  passOnDigits(): void {
    const { conversation, sides } = this;
    const watched = new WeakSet<Party>();
    const watch = (): void => {
      for (const party of conversation.present.filter((one) => !watched.has(one))) {
        const onDigit = (digit: string): void => {
          if (!sides || sides.party === party) this.sendDigit(digit);
        };
        watched.add(party.on('digit', onDigit));
        this.cleanUps.push(() => party.off('digit', onDigit));
      }
    };
    conversation.changes.on('seated', watch);
    this.cleanUps.push(() => conversation.changes.off('seated', watch));
    watch();
  }

  stop(stopReason: 'api'): Promise<void> {
    this.end({ stopReason });
    return Promise.resolve();
  }

  /** The first ending given is the one that counts. */
  end(ending: StreamEnding): void {
    if (this.stopped) return;
    const { journal, call, services } = this.conversation.scope;
    const at = services.clock.now();
    this.stopped = true;
    clearTimeout(this.deadline);
    this.usage.run(false);
    this.audio.stop();
    for (const cleanUp of this.cleanUps) cleanUp();
    journal.append(async () => {
      const ref = { id: this.id, callId: call.id };
      if (this.isOnRecord) await this.services.streams.end(ref, ending, this.usage.usedMs, at);
    });
    this.ending.resolve(ending);
  }

  private async connect(): Promise<StreamAccess | null> {
    if (this.stopped) return null;
    const { call, services } = this.conversation.scope;
    const { sockets } = this.services;
    const { url, timeoutSecs = DEFAULT_TIMEOUT_SECS[url === null ? 'toUs' : 'toTenant'] } = this.options;
    const failure = {
      code: 'timeout',
      message: `The connection was not made within ${timeoutSecs} seconds.`,
    };
    const expiresAt = services.clock.fromNow(timeoutSecs * SECOND_MS);
    this.deadline = setTimeout(() => this.end({ failure }), timeoutSecs * SECOND_MS);

    const plan: SessionPlan = {
      ...{ ...this.options, id: this.id, callId: call.id, tenantId: call.tenantId },
      heard: this.audio.heard.map(({ memory }) => memory),
      said: this.audio.said?.memory,
    };
    const listener = (event: SocketEvent): void => this.handle(event);
    if (url === null)
      return { url: await sockets.expect(plan, listener), expires_at: expiresAt.toISOString() };
    sockets
      .connect(call, plan, url, listener)
      .catch((error: unknown) => this.end({ failure: failureFor(error) }));
    return null;
  }

  private handle(event: SocketEvent): void {
    if (this.stopped) return;
    if (event.type === 'closed') {
      this.end(event.failure ? { failure: event.failure } : { stopReason: 'peer_closed' });
      return;
    }
    const { journal, call, services } = this.conversation.scope;
    const at = services.clock.now();
    clearTimeout(this.deadline);
    this.usage.run(true);
    this.audio.start();
    journal.append(() => this.services.streams.connected({ id: this.id, callId: call.id }, at));
    this.connection.resolve(undefined);
  }
}

function failureFor(error: unknown): ToolFailure {
  return error instanceof EgressError ? { code: error.reason, message: error.message } : OUR_FAULT;
}
