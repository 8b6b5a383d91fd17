import { Column, Entity } from 'typeorm';
import { z } from 'zod';
import { Id, iso, Timestamp } from '#platform';
import { TenantRow } from '#tenancy';

export const CONFERENCE_STATUSES = ['in_progress', 'completed'] as const;
export type ConferenceStatus = (typeof CONFERENCE_STATUSES)[number];

/** One sitting under a name: from the first call that joins to the last that leaves. Its row locks its members. */
@Entity('conferences')
export class Conference extends TenantRow {
  @Column('text') name!: string;
  /** Where its audio is mixed. */
  @Column('text') gatewayId!: string;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz', { nullable: true }) endedAt!: Date | null;
}

export interface ConferenceMember {
  readonly conferenceId: string;
  readonly callId: string;
  readonly joinedAt: Date;
  readonly leftAt: Date | null;
}

export interface ConferenceRecord {
  readonly conference: Conference;
  /** Those that are in it, oldest first. Once it is over, the last hundred that were. */
  readonly members: readonly ConferenceMember[];
}

export const ConferenceResource = z
  .object({
    id: Id('conf'),
    livemode: z.boolean(),
    name: z.string().meta({ example: 'standup' }),
    status: z.enum(CONFERENCE_STATUSES),
    members: z
      .array(z.object({ call_id: Id('call'), joined_at: Timestamp, left_at: Timestamp.nullable() }))
      .meta({ description: 'The calls that are in it. Once it is over, the last 100 that were.' }),
    created_at: Timestamp,
    ended_at: Timestamp.nullable(),
  })
  .meta({ id: 'Conference' });
export type ConferenceResource = z.infer<typeof ConferenceResource>;

export function presentConference({ conference, members }: ConferenceRecord): ConferenceResource {
  const { id, livemode, name, createdAt, endedAt } = conference;
  return {
    ...{ id, livemode, name },
    status: endedAt ? 'completed' : 'in_progress',
    members: members.map(({ callId, joinedAt, leftAt }) => ({
      call_id: callId,
      joined_at: joinedAt.toISOString(),
      left_at: iso(leftAt),
    })),
    created_at: createdAt.toISOString(),
    ended_at: iso(endedAt),
  };
}
