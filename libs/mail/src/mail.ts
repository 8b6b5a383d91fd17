import { Injectable } from '@nestjs/common';
import { Clock, type Job, newId, Outbox } from '#platform';

interface Message {
  /** One bare address. */
  readonly to: string;
  readonly subject: string;
  readonly text: string;
}

export interface QueuedMail extends Message {
  readonly id: string;
  readonly queuedAt: string;
}

export const SEND_MAIL: Job<QueuedMail> = { queue: 'send-mail' };

@Injectable()
export class Mail {
  constructor(
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  /** Call inside the transaction that makes the change which the mail reports. */
  queue({ to, subject, text }: Message): Promise<void> {
    const queuedAt = this.clock.now().toISOString();
    return this.outbox.add(SEND_MAIL, { id: newId('mail'), queuedAt, to, subject, text });
  }
}
