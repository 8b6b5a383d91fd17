import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type { Redis as Client } from 'ioredis';
import { Redis } from './redis.js';

type Listener = (message: string) => void;

/** Messages between processes. One sent while its listener is disconnected is lost. */
@Injectable()
export class PubSub implements OnApplicationShutdown {
  private readonly subscriber: Client;
  private readonly listeners = new Map<string, Set<Listener>>();
  /** Channels ignore the database number, so two installations on one server would hear each other. */
  private readonly prefix: string;

  constructor(private readonly redis: Redis) {
    this.prefix = `tollwire:${redis.client.options.db ?? 0}:`;
    this.subscriber = redis.client.duplicate({ enableOfflineQueue: true, lazyConnect: true });
    // The command connection reports the same outage.
    this.subscriber.on('error', () => undefined);
    this.subscriber.on('message', (channel: string, message: string) => {
      for (const listener of this.listeners.get(channel) ?? []) listener(message);
    });
  }

  /** Resolves to the number of processes that heard it. */
  publish(name: string, message = ''): Promise<number> {
    return this.redis.client.publish(this.prefix + name, message);
  }

  /** Resolves, once messages are being heard, to a function that stops listening. */
  async subscribe(name: string, listener: Listener): Promise<() => void> {
    const channel = this.prefix + name;
    const listeners = this.listeners.get(channel) ?? new Set();
    this.listeners.set(channel, listeners.add(listener));

    const unsubscribe = (): void => {
      if (!listeners.delete(listener) || listeners.size > 0) return;
      this.listeners.delete(channel);
      this.subscriber.unsubscribe(channel).catch(() => undefined);
    };
    try {
      await this.subscriber.subscribe(channel);
    } catch (error) {
      unsubscribe();
      throw error;
    }
    return unsubscribe;
  }

  onApplicationShutdown(): void {
    this.subscriber.disconnect();
  }
}
