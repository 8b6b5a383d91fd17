import type { Readable } from 'node:stream';
import {
  DeleteObjectCommand,
  GetObjectCommand,
  HeadObjectCommand,
  NoSuchKey,
  NotFound,
  S3Client,
} from '@aws-sdk/client-s3';
import { Upload } from '@aws-sdk/lib-storage';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import type { OnApplicationShutdown } from '@nestjs/common';
import { type Clock, SECOND_MS } from '#platform';
import { asAttachment, checkKey, type Link, Storage, type StoredFile } from './storage.js';
import type { Bucket } from './storage.settings.js';

export class S3Storage extends Storage implements OnApplicationShutdown {
  private readonly client: S3Client;

  constructor(
    private readonly bucket: Bucket,
    private readonly clock: Clock,
  ) {
    super();
    this.client = new S3Client({
      // Left to itself, the SDK would look for these in files and at the cloud's metadata address.
      region: bucket.region,
      credentials: { accessKeyId: bucket.accessKeyId, secretAccessKey: bucket.secretAccessKey },
      defaultsMode: 'standard',
      ignoreConfiguredEndpointUrls: true,
      endpoint: bucket.endpoint,
      // Other services than Amazon's often have no host name for each bucket, and refuse its newer checksums.
      forcePathStyle: bucket.endpoint !== undefined,
      requestChecksumCalculation: 'WHEN_REQUIRED',
      responseChecksumValidation: 'WHEN_REQUIRED',
      requestHandler: { connectionTimeout: 10 * SECOND_MS, socketTimeout: 60 * SECOND_MS },
    });
  }

  async put(key: string, content: Readable): Promise<void> {
    await new Upload({ client: this.client, params: { ...this.object(key), Body: content } }).done();
  }

  async get(key: string): Promise<StoredFile | undefined> {
    try {
      const object = await this.client.send(new GetObjectCommand(this.object(key)));
      return { sizeBytes: object.ContentLength ?? 0, content: object.Body as Readable };
    } catch (error) {
      if (error instanceof NoSuchKey) return undefined;
      throw error;
    }
  }

  async has(key: string): Promise<boolean> {
    try {
      await this.client.send(new HeadObjectCommand(this.object(key)));
      return true;
    } catch (error) {
      if (error instanceof NotFound) return false;
      throw error;
    }
  }

  async delete(key: string): Promise<void> {
    await this.client.send(new DeleteObjectCommand(this.object(key)));
  }

  signedUrl({ key, contentType, filename, lifetimeSeconds }: Link): Promise<string> {
    const command = new GetObjectCommand({
      ...this.object(key),
      ResponseContentType: contentType,
      ResponseContentDisposition: asAttachment(filename),
      ResponseCacheControl: 'private, no-store',
    });
    return getSignedUrl(this.client, command, { expiresIn: lifetimeSeconds, signingDate: this.clock.now() });
  }

  onApplicationShutdown(): void {
    this.client.destroy();
  }

  private object(key: string): { Bucket: string; Key: string } {
    return { Bucket: this.bucket.name, Key: checkKey(key) };
  }
}
