import { Injectable } from '@nestjs/common';
import { Clock, Database, DAY_MS } from '#platform';
import type { TransportName } from '#sip';
import type { CallRecord } from '../records/call.js';

const KEPT_MS = 30 * DAY_MS;
const PURGE_BATCH = 5000;

export interface FlowMessage {
  readonly atMs: number;
  /** Orders the messages that one gateway saw within a millisecond. */
  readonly sequence: number;
  readonly direction: 'sent' | 'received';
  readonly transport: TransportName;
  readonly remoteAddress: string;
  /** With its secrets already removed. */
  readonly text: string;
}

/** Some of a leg's messages. Its id makes it safe to write twice. */
export interface FlowPart {
  readonly id: string;
  readonly legId: string;
  readonly messages: FlowMessage[];
  /** A message of the leg was left out or shortened. */
  cut: boolean;
}

/** Keeps the SIP messages of each leg. */
@Injectable()
export class SipFlows {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  async append(parts: readonly FlowPart[]): Promise<void> {
    await this.db.sql`
      INSERT INTO sip_flow_parts (id, leg_id, messages, cut, created_at)
      SELECT id, leg_id, messages::json, cut, ${this.clock.now()}
      FROM unnest(
        ${parts.map((part) => part.id)}::text[],
        ${parts.map((part) => part.legId)}::text[],
        ${parts.map((part) => JSON.stringify(part.messages))}::text[],
        ${parts.map((part) => part.cut)}::boolean[]
      ) AS part (id, leg_id, messages, cut)
      ON CONFLICT DO NOTHING`;
  }

  of({ legs }: CallRecord): Promise<FlowPart[]> {
    return this.db.sql<FlowPart>`
      SELECT id, leg_id, messages, cut FROM sip_flow_parts WHERE leg_id = ANY(${legs.map((leg) => leg.id)}::text[])`;
  }

  /** Deletes one batch of what is past its time. True if there may be more. */
  async purge(): Promise<boolean> {
    const deleted = await this.db.sql`
      DELETE FROM sip_flow_parts WHERE id IN (
        SELECT id FROM sip_flow_parts WHERE created_at < ${this.clock.fromNow(-KEPT_MS)} LIMIT ${PURGE_BATCH}
      ) RETURNING id`;
    return deleted.length === PURGE_BATCH;
  }
}
