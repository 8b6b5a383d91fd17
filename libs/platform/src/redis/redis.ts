import { once } from 'node:events';
import { Injectable, type OnApplicationShutdown, type OnModuleInit } from '@nestjs/common';
import { Redis as Client } from 'ioredis';
import { SECOND_MS } from '../clock.js';
import { Logger } from '../process/logger.js';
import { StateSettings } from '../state.settings.js';

/** The connection for ordinary commands. While Redis is away they fail at once instead of queueing. */
@Injectable()
export class Redis implements OnModuleInit, OnApplicationShutdown {
  readonly client: Client;

  constructor(settings: StateSettings, log: Logger) {
    this.client = new Client(settings.redisUrl, { enableOfflineQueue: false, commandTimeout: 5 * SECOND_MS });
    this.client.on('error', (err) => log.warn({ err }, 'Redis cannot be reached'));
  }

  async onModuleInit(): Promise<void> {
    if (this.client.status !== 'ready') await once(this.client, 'ready');
  }

  onApplicationShutdown(): void {
    this.client.disconnect();
  }
}
