import { Injectable } from '@nestjs/common';
import { Events, type EventType } from '#events';
import { Clock, Database, findPage, found, type Page, type PageRequest } from '#platform';
import { ownedBy, type TenantRef } from '#tenancy';
import { Meters } from '../meters/meters.js';
import type { Call } from '../records/call.js';
import { Calls } from '../records/calls.js';
import { toolEvent } from '../tools/tool-event.js';
import { presentStream, Stream, type StreamEnding } from './stream.js';

type Ref = Pick<Stream, 'id' | 'callId'>;

/** Keeps the record of audio streams. A stream changes only under its call's lock, and ends once. */
@Injectable()
export class Streams {
  constructor(
    private readonly db: Database,
    private readonly calls: Calls,
    private readonly meters: Meters,
    private readonly events: Events,
    private readonly clock: Clock,
  ) {}

  async get(tenant: TenantRef, callId: string, id: string): Promise<Stream> {
    return found(
      await this.db.repository(Stream).findOneBy({ ...ownedBy(tenant), callId, id }),
      'stream',
      id,
    );
  }

  list(tenant: TenantRef, callId: string, page: PageRequest): Promise<Page<Stream>> {
    return findPage(this.db.repository(Stream), { ...ownedBy(tenant), callId }, page);
  }

  /** Refuses if the credit is not there. Resolves to the milliseconds for which it may run. */
  open(call: Call, stream: Pick<Stream, 'id' | 'participantId' | 'options'>): Promise<number> {
    return this.db.transaction(async () => {
      await this.db.repository(Stream).insert({
        ...stream,
        ...ownedBy(call),
        callId: call.id,
        status: 'connecting',
        createdAt: this.clock.now(),
      });
      return this.meters.open(call, stream.id, 'stream');
    });
  }

  connected(ref: Ref, startedAt: Date): Promise<void> {
    return this.step(ref, 'stream.started', ({ status }) =>
      status === 'connecting' ? { status: 'streaming', startedAt } : undefined,
    );
  }

  /** Charges for the time that it was connected. */
  end(ref: Ref, ending: StreamEnding, durationMs: number, endedAt: Date): Promise<void> {
    const status = 'failure' in ending ? 'failed' : 'stopped';
    return this.step(ref, `stream.${status}`, async (stream) => {
      if (stream.endedAt) return undefined;
      const costMicros = await this.meters.close(stream, { id: ref.id, usedMs: durationMs });
      return { ...ending, status, durationMs, costMicros, endedAt };
    });
  }

  private step(
    { id, callId }: Ref,
    event: EventType,
    step: (stream: Stream) => Partial<Stream> | undefined | Promise<Partial<Stream> | undefined>,
  ): Promise<void> {
    return this.db.transaction(async () => {
      const { call } = await this.calls.lock(callId);
      const stream = await this.get(call, callId, id);
      const changes = await step(stream);
      if (!changes) return;
      await this.db.repository(Stream).update({ id }, changes);
      await this.events.emit(toolEvent(event, call, presentStream(Object.assign(stream, changes))));
    });
  }
}
