import { Column, Entity, PrimaryColumn } from 'typeorm';
import { z } from 'zod';
import { Id, iso, Timestamp } from '#platform';
import { type Actor, ACTORS, PORT_STATUSES, type PortStatus } from '../orders/status.js';

const ENTRY_TYPES = ['status', 'update', 'comment'] as const;

/** One thing that happened to an order. */
@Entity('porting_timeline')
export class TimelineEntry {
  @PrimaryColumn('text') id!: string;
  @Column('text') orderId!: string;
  @Column('text') type!: (typeof ENTRY_TYPES)[number];
  @Column('text') actor!: Actor;
  /** The order's, once this had happened. */
  @Column('text') status!: PortStatus;
  @Column('timestamptz', { nullable: true }) focAt!: Date | null;
  @Column('text', { nullable: true }) text!: string | null;
  /** For the operator's eyes only. */
  @Column('boolean') internal!: boolean;
  /** The carrier's id for a comment of its own. */
  @Column('text', { nullable: true }) carrierRef!: string | null;
  @Column('timestamptz') createdAt!: Date;
}

const Internal = z
  .boolean()
  .meta({ description: 'Only the operator is shown entries for which this is true.' });

export const TimelineEntryResource = z
  .object({
    id: Id('step'),
    type: z.enum(ENTRY_TYPES),
    actor: z.enum(ACTORS),
    status: z.enum(PORT_STATUSES).meta({ description: "The order's, once this had happened." }),
    foc_date: Timestamp.nullable(),
    message: z.string().nullable().meta({ description: 'The reason, what was changed, or the comment.' }),
    internal: Internal,
    created_at: Timestamp,
  })
  .meta({ id: 'PortingTimelineEntry' });
export type TimelineEntryResource = z.infer<typeof TimelineEntryResource>;

export function presentTimelineEntry(entry: TimelineEntry): TimelineEntryResource {
  return {
    id: entry.id,
    type: entry.type,
    actor: entry.actor,
    status: entry.status,
    foc_date: iso(entry.focAt),
    message: entry.text,
    internal: entry.internal,
    created_at: entry.createdAt.toISOString(),
  };
}

export const CommentResource = z
  .object({
    id: Id('step'),
    porting_order_id: Id('port'),
    author: z.enum(ACTORS),
    body: z.string().meta({ example: 'A newer bill is attached.' }),
    internal: Internal,
    created_at: Timestamp,
  })
  .meta({ id: 'PortingComment' });
export type CommentResource = z.infer<typeof CommentResource>;

export function presentComment(entry: TimelineEntry): CommentResource {
  return {
    id: entry.id,
    porting_order_id: entry.orderId,
    author: entry.actor,
    body: entry.text ?? '',
    internal: entry.internal,
    created_at: entry.createdAt.toISOString(),
  };
}
