import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { Injectable } from '@nestjs/common';
import { LessThan } from 'typeorm';
import { sniffAudio } from '#audio';
import {
  Clock,
  Database,
  findPage,
  found,
  HOUR_MS,
  onlyRow,
  type Page,
  type PageRequest,
  Refusal,
} from '#platform';
import { Storage } from '#storage';
import { ownedBy, type TenantRef } from '#tenancy';
import { AudioFile, type AudioFileResource, CONTENT_TYPES, storageKeyOf } from './audio-file.js';

const MAX_FILES = 1000;
const QUOTA_MB = 1024;
const LINK_SECONDS = 600;
const LONGEST_UPLOAD_MS = HOUR_MS;

/** A file's row is committed before its content is written and removed after it, so none is ever unaccounted for. */
@Injectable()
export class AudioFiles {
  constructor(
    private readonly db: Database,
    private readonly storage: Storage,
    private readonly clock: Clock,
  ) {}

  /** Call outside a transaction. A repeat with the same `operationId` gives the same file. */
  async add(tenant: TenantRef, operationId: string, name: string, bytes: Buffer): Promise<AudioFile> {
    const format = sniffAudio(bytes);
    if (!format) throw Refusal.invalid('file', 'must be a WAV or MP3 file');
    const id = operationId.replace(/^[a-z]+/, 'file');
    const files = this.db.repository(AudioFile);
    const earlier = await files.findOneBy({ id, available: true });
    if (earlier) return earlier;

    await this.discardUnfinished(tenant);
    const file = {
      id,
      ...ownedBy(tenant),
      name,
      format,
      sizeBytes: bytes.length,
      createdAt: this.clock.now(),
    };
    await this.db.transaction(async () => {
      await this.requireRoom(file);
      await this.db.repository(AudioFile).upsert({ ...file, available: false }, ['id']);
    });
    await this.storage.put(storageKeyOf({ ...file, available: false }), Readable.from([bytes]));
    await files.update({ id }, { available: true });
    return { ...file, available: true };
  }

  async get(tenant: TenantRef, id: string): Promise<AudioFile> {
    const where = { ...ownedBy(tenant), id, available: true };
    return found(await this.db.repository(AudioFile).findOneBy(where), 'audio file', id);
  }

  list(tenant: TenantRef, page: PageRequest): Promise<Page<AudioFile>> {
    return findPage(this.db.repository(AudioFile), { ...ownedBy(tenant), available: true }, page);
  }

  async read(file: AudioFile): Promise<Buffer> {
    return buffer(found(await this.storage.get(storageKeyOf(file)), 'audio file', file.id).content);
  }

  /** Call outside a transaction. It also finishes a deletion that was cut short. */
  async delete(tenant: TenantRef, id: string): Promise<void> {
    const files = this.db.repository(AudioFile);
    const file = found(await files.findOneBy({ ...ownedBy(tenant), id }), 'audio file', id);
    await files.update({ id }, { available: false });
    await this.storage.delete(storageKeyOf(file));
    await files.delete({ id });
  }

  async show(file: AudioFile): Promise<AudioFileResource> {
    const { id, livemode, name, format } = file;
    const link = { key: storageKeyOf(file), contentType: CONTENT_TYPES[format], filename: name };
    return {
      ...{ id, livemode, name, format },
      size_bytes: file.sizeBytes,
      url: await this.storage.signedUrl({ ...link, lifetimeSeconds: LINK_SECONDS }),
      created_at: file.createdAt.toISOString(),
    };
  }

  private async discardUnfinished(tenant: TenantRef): Promise<void> {
    const where = {
      ...ownedBy(tenant),
      available: false,
      createdAt: LessThan(this.clock.fromNow(-LONGEST_UPLOAD_MS)),
    };
    for (const { id } of await this.db.repository(AudioFile).findBy(where)) await this.delete(tenant, id);
  }

  private async requireRoom({
    id,
    tenantId,
    livemode,
    sizeBytes,
  }: Omit<AudioFile, 'available'>): Promise<void> {
    await this.db.lock(`audio-files:${tenantId}`);
    const { files, bytes } = onlyRow(
      await this.db.sql<{ files: number; bytes: bigint }>`
        SELECT count(*)::integer AS files, coalesce(sum(size_bytes), 0)::bigint AS bytes FROM audio_files
        WHERE tenant_id = ${tenantId} AND livemode = ${livemode} AND id <> ${id}`,
    );
    if (files >= MAX_FILES || Number(bytes) + sizeBytes > QUOTA_MB * 1024 * 1024) {
      throw new Refusal(
        'forbidden',
        `You may keep ${MAX_FILES} audio files and ${QUOTA_MB} MB. Delete some first.`,
      );
    }
  }
}
