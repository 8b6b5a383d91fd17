import { Column, Entity } from 'typeorm';
import { z } from 'zod';
import { Id, Timestamp } from '#platform';
import { TenantRow } from '#tenancy';
import { EVENT_TYPES, type EventType } from './event-types.js';

@Entity('events')
export class Event extends TenantRow {
  @Column('text') type!: EventType;
  /** The id of the resource in `data`. */
  @Column('text') subjectId!: string;
  /** Null if the event concerns the whole account. */
  @Column('text', { nullable: true }) connectionId!: string | null;
  @Column('json') data!: object;
  /** Its place in the stream. Null until it is published. */
  @Column('bigint', { nullable: true }) position!: bigint | null;
  @Column('timestamptz') createdAt!: Date;
}

export const EventResource = z
  .object({
    id: Id('evt'),
    type: z.enum(EVENT_TYPES),
    timestamp: Timestamp,
    livemode: z.boolean(),
    data: z.looseObject({}).meta({ description: 'The resource as the API showed it at that moment.' }),
  })
  .meta({ id: 'Event' });
export type EventResource = z.infer<typeof EventResource>;

export function presentEvent(event: Event): EventResource {
  const { id, type, livemode, data } = event;
  return { id, type, timestamp: event.createdAt.toISOString(), livemode, data: { ...data } };
}
