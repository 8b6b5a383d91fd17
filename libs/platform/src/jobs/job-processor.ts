import { OnWorkerEvent, Processor, WorkerHost } from '@nestjs/bullmq';
import { Inject, type OnModuleDestroy } from '@nestjs/common';
import type { Job as QueuedJob } from 'bullmq';
import { SECOND_MS } from '../clock.js';
import { Logger, withLogContext } from '../process/logger.js';
import type { Job } from './job.js';
import { Outbox } from './outbox.js';

/** Makes a `JobProcessor` the handler of a job. The jobs of a process that died are retaken within 15 s. */
export function Handles(job: Job<object>, concurrency: number): ClassDecorator {
  return Processor(job.queue, { concurrency, lockDuration: 10 * SECOND_MS, stalledInterval: 5 * SECOND_MS });
}

export abstract class JobProcessor<Payload extends object> extends WorkerHost implements OnModuleDestroy {
  @Inject(Outbox) private readonly outbox!: Outbox;
  @Inject(Logger) private readonly jobLog!: Logger;

  /** If this throws, the outbox runs the job again later. */
  protected abstract run(payload: Payload): Promise<void>;

  process({ id = '', data, queueName }: QueuedJob<Payload>): Promise<void> {
    return withLogContext({ job_id: id }, async () => {
      try {
        await this.run(data);
        await this.outbox.complete(id);
      } catch (err) {
        this.jobLog.error({ err, queue: queueName }, 'A job failed and will be run again');
        throw err;
      }
    });
  }

  @OnWorkerEvent('error')
  onQueueError(err: Error): void {
    this.jobLog.warn({ err }, 'A queue cannot be reached');
  }

  /** The first step of a shutdown, so that running jobs finish while the database is still open. */
  async onModuleDestroy(): Promise<void> {
    await this.worker.close();
  }
}
