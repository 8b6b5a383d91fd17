import { Injectable } from '@nestjs/common';
import { IsNull, Not } from 'typeorm';
import { Events, type EventType } from '#events';
import {
  type Chore,
  Clock,
  Database,
  findPage,
  found,
  given,
  newId,
  onlyRow,
  type Page,
  type PageRequest,
  Refusal,
  SECOND_MS,
} from '#platform';
import { ownedBy, type TenantRef } from '#tenancy';
import type { Call } from '../records/call.js';
import {
  Conference,
  type ConferenceMember,
  type ConferenceRecord,
  type ConferenceStatus,
  presentConference,
} from './conference.js';

export const SWEEP_CONFERENCES: Chore = { name: 'sweep-conferences', everyMs: 5 * SECOND_MS };

const MAX_MEMBERS = 100;

/** Who is in which conference. Joining and leaving can each be repeated, and are reported once. */
@Injectable()
export class Conferences {
  constructor(
    private readonly db: Database,
    private readonly events: Events,
    private readonly clock: Clock,
  ) {}

  /** A conference that is not going on starts now, on the gateway that is given. */
  join(call: Call, name: string, gatewayId: string): Promise<Conference> {
    return this.db.transaction(async () => {
      const [id, now] = [newId('conf'), this.clock.now()];
      const conference = onlyRow(
        await this.db.sql<Conference>`
          INSERT INTO conferences (id, tenant_id, livemode, name, gateway_id, created_at)
          VALUES (${id}, ${call.tenantId}, ${call.livemode}, ${name}, ${gatewayId}, ${now})
          ON CONFLICT (tenant_id, livemode, name) WHERE ended_at IS NULL DO UPDATE SET name = excluded.name
          RETURNING *`,
      );
      const { members } = await this.recordOf(conference);
      if (members.some(({ callId }) => callId === call.id)) {
        throw new Refusal('resource_in_use', 'The call is in that conference already.');
      }
      if (members.length >= MAX_MEMBERS) {
        throw new Refusal('resource_in_use', `A conference may have ${MAX_MEMBERS} calls at once.`);
      }
      await this.db.sql`
        INSERT INTO conference_members (conference_id, call_id, joined_at) VALUES (${conference.id}, ${call.id}, ${now})
        ON CONFLICT (conference_id, call_id) DO UPDATE SET joined_at = excluded.joined_at, left_at = NULL`;
      if (conference.id === id) await this.report('conference.started', conference, call.id);
      await this.report('conference.joined', conference, call.id);
      return conference;
    });
  }

  leave(conferenceId: string, callId: string): Promise<void> {
    return this.db.transaction(async () => {
      const now = this.clock.now();
      const conference = onlyRow(
        await this.db.sql<Conference>`SELECT * FROM conferences WHERE id = ${conferenceId} FOR NO KEY UPDATE`,
      );
      const left = await this.db.sql`
        UPDATE conference_members SET left_at = ${now}
        WHERE conference_id = ${conferenceId} AND call_id = ${callId} AND left_at IS NULL RETURNING call_id`;
      if (left.length === 0) return;
      if ((await this.report('conference.left', conference, callId)).members.length > 0) return;
      await this.db.repository(Conference).update({ id: conferenceId }, { endedAt: now });
      await this.report('conference.ended', { ...conference, endedAt: now }, callId);
    });
  }

  /** Moves it off a gateway that has gone. Resolves to where it is now, which another may have decided first. */
  async rehost({ id, gatewayId: gone }: Conference, gatewayId: string): Promise<string> {
    const rows = await this.db.sql<Pick<Conference, 'gatewayId'>>`
      UPDATE conferences SET gateway_id = CASE gateway_id WHEN ${gone} THEN ${gatewayId} ELSE gateway_id END
      WHERE id = ${id} RETURNING gateway_id`;
    return onlyRow(rows).gatewayId;
  }

  /** Takes out the calls that ended without leaving, as those of a gateway that died do. */
  async sweep(): Promise<void> {
    const stale = await this.db.sql<ConferenceMember>`
      SELECT conference_members.* FROM conference_members JOIN calls ON calls.id = call_id
      WHERE left_at IS NULL AND ended_at IS NOT NULL LIMIT 500`;
    for (const { conferenceId, callId } of stale) await this.leave(conferenceId, callId);
  }

  async get(tenant: TenantRef, id: string): Promise<ConferenceRecord> {
    const conference = await this.db.repository(Conference).findOneBy({ ...ownedBy(tenant), id });
    return this.recordOf(found(conference, 'conference', id));
  }

  async list(
    tenant: TenantRef,
    { name, status }: { name?: string; status?: ConferenceStatus },
    request: PageRequest,
  ): Promise<Page<ConferenceRecord>> {
    const endedAt = status && (status === 'completed' ? Not(IsNull()) : IsNull());
    const page = await findPage(
      this.db.repository(Conference),
      { ...ownedBy(tenant), ...given({ name, endedAt }) },
      request,
    );
    return { ...page, data: await this.withMembers(page.data) };
  }

  private async recordOf(conference: Conference): Promise<ConferenceRecord> {
    return onlyRow(await this.withMembers([conference]));
  }

  private async withMembers(conferences: readonly Conference[]): Promise<ConferenceRecord[]> {
    const members = await this.db.sql<ConferenceMember>`
      SELECT members.* FROM conferences, LATERAL (
        SELECT * FROM conference_members WHERE conference_id = conferences.id AND (left_at IS NULL OR ended_at IS NOT NULL)
        ORDER BY joined_at DESC LIMIT ${MAX_MEMBERS}) members
      WHERE id = ANY(${conferences.map(({ id }) => id)}::text[]) ORDER BY joined_at`;
    const byConference = Map.groupBy(members, ({ conferenceId }) => conferenceId);
    return conferences.map((conference) => ({ conference, members: byConference.get(conference.id) ?? [] }));
  }

  private async report(type: EventType, conference: Conference, callId: string): Promise<ConferenceRecord> {
    const record = await this.recordOf(conference);
    const data = { ...presentConference(record), call_id: callId };
    await this.events.emit({ ...ownedBy(conference), type, data });
    return record;
  }
}
