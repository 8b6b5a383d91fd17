import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { type Leg, SipFlows } from '#calls';
import { Clock, isOutage, Logger, Loop } from '#platform';
import type { SeenMessage } from '#sip';
import { Backlog } from './backlog.js';
import { Conversations } from './conversations.js';
import { LegLog } from './leg-log.js';

const WRITE_EVERY_MS = 250;

/** Records each leg's SIP messages. No call waits for it: they are written in batches, a moment later. */
@Injectable()
export class SipFlowRecorder implements OnApplicationShutdown {
  private readonly conversations = new Conversations();
  private readonly backlog = new Backlog();
  private readonly loop: Loop;

  constructor(
    private readonly flows: SipFlows,
    private readonly clock: Clock,
    private readonly log: Logger,
  ) {
    const onError = (err: unknown): void => log.error({ err }, 'SIP messages could not be recorded');
    this.loop = new Loop(WRITE_EVERY_MS, () => this.write(), onError);
  }

  /** Takes every message that the user agent sends or receives. */
  see(message: SeenMessage): void {
    this.conversations.see(message, this.nowMs);
  }

  /** Records this SIP call for the leg, from its first INVITE. Call the result when it has ended. */
  follow(sipCallId: string, leg: Pick<Leg, 'id' | 'direction' | 'transport'>): () => void {
    const end = this.conversations.claim(sipCallId, leg.direction, new LegLog(leg, this.backlog));
    return () => end(this.nowMs);
  }

  async onApplicationShutdown(): Promise<void> {
    await this.loop.stop();
    try {
      for (let parts = this.backlog.takeBatch(); parts.length > 0; parts = this.backlog.takeBatch()) {
        await this.flows.append(parts);
        this.backlog.dropBatch();
      }
    } catch (err) {
      this.log.warn({ err }, 'The last SIP messages could not be recorded');
    }
  }

  private get nowMs(): number {
    return this.clock.now().getTime();
  }

  /** Writes one batch. True if another should follow at once. */
  private async write(): Promise<boolean> {
    this.conversations.sweep(this.nowMs);
    const parts = this.backlog.takeBatch();
    if (parts.length === 0) return false;
    try {
      await this.flows.append(parts);
    } catch (error) {
      if (isOutage(error)) return false;
      this.backlog.dropBatch();
      throw error;
    }
    return this.backlog.dropBatch();
  }
}
