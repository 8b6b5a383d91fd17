import { Module } from '@nestjs/common';
import { Clock, StateSettings } from '#platform';
import { FolderStorage } from './folder-storage.js';
import { LinkSigner } from './link-signer.js';
import { Storage } from './storage.js';
import { StorageSettings } from './storage.settings.js';

/** For a thread, which has no modules. */
export async function openStorage(
  { place }: StorageSettings,
  { encryptionKey }: Pick<StateSettings, 'encryptionKey'>,
  clock: Clock,
): Promise<Storage> {
  if ('folder' in place)
    return new FolderStorage(place.folder, new LinkSigner(encryptionKey, clock)).prepare();
  // The SDK is slow to load, and most installations have no use for it.
  const { S3Storage } = await import('./s3-storage.js');
  return new S3Storage(place.bucket, clock);
}

/** Needs `StorageSettings`. */
@Module({
  providers: [{ provide: Storage, inject: [StorageSettings, StateSettings, Clock], useFactory: openStorage }],
  exports: [Storage],
})
export class StorageModule {}
