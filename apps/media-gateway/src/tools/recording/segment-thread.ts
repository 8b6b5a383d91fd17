import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Logger, StateSettings } from '#platform';
import { StorageSettings } from '#storage';
import { Thread } from '../../media/threads/thread.js';
import type { SegmentPlan, SegmentProtocol, SegmentThreadData, Stored } from './protocol.js';

/** The thread that moves recordings from their rings into storage. It starts with the first of them. */
@Injectable()
export class SegmentThread implements OnApplicationShutdown {
  private readonly thread: Thread<SegmentProtocol>;

  constructor(settings: StorageSettings, { encryptionKey }: StateSettings, log: Logger) {
    this.thread = new Thread({
      name: 'recording',
      entry: new URL('./segments.worker.js', import.meta.url),
      workerData: { settings, encryptionKey: new Uint8Array(encryptionKey) } satisfies SegmentThreadData,
      onDeath: (err) => log.error({ err }, 'The recording thread failed'),
    });
  }

  /** Resolves when storage has failed, or has all that there was at `ended`. Undefined if the thread died. */
  async store(plan: SegmentPlan, ended: Promise<unknown>): Promise<Stored | undefined> {
    const stored = this.thread.ask({ type: 'store', ...plan }).catch(() => undefined);
    if (await Promise.race([stored.then(() => false), ended.then(() => true)]))
      this.thread.ask({ type: 'finish', id: plan.id }).catch(() => undefined);
    return stored;
  }

  onApplicationShutdown(): Promise<void> {
    return this.thread.stop();
  }
}
