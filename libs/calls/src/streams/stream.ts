import { Column, Entity } from 'typeorm';
import { z } from 'zod';
import { Id, iso, Timestamp } from '#platform';
import { TenantRow } from '#tenancy';
import { STREAM_FORMATS, STREAM_TRACKS, type StreamOptions } from '../tools/tool-command.js';
import { ToolFailure } from '../tools/tool-failure.js';

const STATUSES = ['connecting', 'streaming', 'stopped', 'failed'] as const;
const STOP_REASONS = ['api', 'call_ended', 'transferred', 'peer_closed', 'balance_exhausted'] as const;

export type StreamEnding =
  { readonly stopReason: (typeof STOP_REASONS)[number] } | { readonly failure: ToolFailure };

@Entity('streams')
export class Stream extends TenantRow {
  @Column('text') callId!: string;
  @Column('text', { nullable: true }) participantId!: string | null;
  @Column('text') status!: (typeof STATUSES)[number];
  @Column('json') options!: StreamOptions;
  @Column('text', { nullable: true }) stopReason!: (typeof STOP_REASONS)[number] | null;
  @Column('json', { nullable: true }) failure!: ToolFailure | null;
  @Column('integer', { nullable: true }) durationMs!: number | null;
  @Column('bigint', { nullable: true }) costMicros!: bigint | null;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz', { nullable: true }) startedAt!: Date | null;
  @Column('timestamptz', { nullable: true }) endedAt!: Date | null;
}

const StreamAccess = z.object({
  url: z.string().meta({ example: 'wss://gateway.example.com/streams/stream_019e…?token=…' }),
  expires_at: Timestamp,
});
export type StreamAccess = z.infer<typeof StreamAccess>;

export const StreamResource = z
  .object({
    id: Id('stream'),
    livemode: z.boolean(),
    call_id: Id('call'),
    participant_id: Id('leg').nullable().meta({ description: 'Null if it hears everyone.' }),
    status: z.enum(STATUSES),
    url: z.string().nullable().meta({ example: 'wss://example.com/audio' }),
    access: StreamAccess.nullable().meta({
      description: 'Where to connect, once. Only in the reply that starts a stream without a `url`.',
    }),
    format: z.enum(STREAM_FORMATS),
    sample_rate: z.int().meta({ example: 8000 }),
    bidirectional: z.boolean(),
    tracks: z.array(z.enum(STREAM_TRACKS)),
    parameters: z.record(z.string(), z.string()),
    stop_reason: z.enum(STOP_REASONS).nullable(),
    failure: ToolFailure.nullable(),
    duration_ms: z.int().nullable(),
    cost_micros: z.int().nullable().meta({ description: 'Null until it has stopped or failed.' }),
    created_at: Timestamp,
    started_at: Timestamp.nullable(),
    ended_at: Timestamp.nullable(),
  })
  .meta({ id: 'Stream' });
export type StreamResource = z.infer<typeof StreamResource>;

export function presentStream(stream: Stream, access: StreamAccess | null = null): StreamResource {
  const { id, livemode, status, options, failure, costMicros } = stream;
  return {
    ...{ id, livemode, call_id: stream.callId, participant_id: stream.participantId, status },
    url: options.url,
    access,
    format: options.format,
    sample_rate: options.sampleRate,
    bidirectional: options.twoWay,
    tracks: [...options.tracks],
    parameters: options.parameters,
    stop_reason: stream.stopReason,
    failure,
    duration_ms: stream.durationMs,
    cost_micros: costMicros === null ? null : Number(costMicros),
    created_at: stream.createdAt.toISOString(),
    started_at: iso(stream.startedAt),
    ended_at: iso(stream.endedAt),
  };
}
