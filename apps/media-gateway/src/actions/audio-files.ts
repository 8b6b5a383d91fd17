import { Injectable } from '@nestjs/common';
import { UnusableAudioError } from '#audio';
import { Egress, EgressError } from '#egress';
import { KeyedLimiter, Logger, SECOND_MS } from '#platform';
import type { TenantRef } from '#tenancy';
import { type Clip, MediaEngine } from '../media/index.js';

const LIMITS = { timeoutMs: 30 * SECOND_MS, maxBytes: 50 * 1024 * 1024 };

export type LoadedAudio = { readonly clip: Clip } | { readonly error: string };

/** Turns a tenant's URL into audio that a hub can play. */
@Injectable()
export class AudioFiles {
  /** A file is in memory whole while it loads, so one tenant may not load many at once. */
  private readonly loading = new KeyedLimiter(8);

  constructor(
    private readonly egress: Egress,
    private readonly media: MediaEngine,
    private readonly log: Logger,
  ) {}

  /** Never rejects. An `error` is fit to show to the tenant. */
  async load({ tenantId }: TenantRef, url: string, signal: AbortSignal): Promise<LoadedAudio> {
    try {
      const clip = await this.loading.run(tenantId, async () =>
        this.media.decode(await this.egress.download(url, { ...LIMITS, signal })),
      );
      return { clip };
    } catch (err) {
      if (err instanceof EgressError || err instanceof UnusableAudioError) return { error: err.message };
      this.log.error({ err }, 'An audio file could not be loaded');
      return { error: 'The file could not be decoded because of a fault on our side.' };
    }
  }
}
