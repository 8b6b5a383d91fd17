import type { CallLifetime } from './call-lifetime.js';
import type { Call, CallEnd } from './call.js';
import type { ConfirmedSession } from './confirmed-session.js';

/** What a call can do once it is answered, whoever placed it. */
export abstract class CallBase implements Call {
  abstract readonly callId: string;
  protected abstract readonly lifetime: CallLifetime;
  protected answered: ConfirmedSession | undefined;

  get ended(): Promise<CallEnd> {
    return this.lifetime.ended;
  }

  get tags(): Call['tags'] {
    return this.answered?.dialog.tags;
  }

  abstract hangUp(): void;

  async hold(): Promise<boolean> {
    return (await this.answered?.change('hold')) ?? false;
  }

  async resume(): Promise<boolean> {
    return (await this.answered?.change('resume')) ?? false;
  }

  async sendDigit(digit: string, durationMs: number): Promise<boolean> {
    return (await this.answered?.sendDigit(digit, durationMs)) ?? false;
  }
}
