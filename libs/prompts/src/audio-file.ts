import { Column, Entity } from 'typeorm';
import { z } from 'zod';
import { Id, Timestamp } from '#platform';
import { TenantRow } from '#tenancy';

export const CONTENT_TYPES = { wav: 'audio/wav', mp3: 'audio/mpeg' } as const;

/** A sound that a tenant has uploaded to play into calls. Its content never changes. */
@Entity('audio_files')
export class AudioFile extends TenantRow {
  @Column('text') name!: string;
  @Column('text') format!: keyof typeof CONTENT_TYPES;
  @Column('integer') sizeBytes!: number;
  /** False while its content is being written or removed. */
  @Column('boolean') available!: boolean;
  @Column('timestamptz') createdAt!: Date;
}

export function storageKeyOf({ tenantId, id }: AudioFile): string {
  return `audio-files/${tenantId}/${id}`;
}

export const AudioFileResource = z
  .object({
    id: Id('file'),
    livemode: z.boolean(),
    name: z.string().meta({ example: 'greeting.wav' }),
    format: z.enum(['wav', 'mp3']),
    size_bytes: z.int().meta({ example: 96_044 }),
    url: z
      .string()
      .meta({ description: 'Downloads it, for ten minutes.', example: 'https://example.com/files?…' }),
    created_at: Timestamp,
  })
  .meta({ id: 'AudioFile' });
export type AudioFileResource = z.infer<typeof AudioFileResource>;
