import { Injectable } from '@nestjs/common';
import type { UserAgent } from '#sip';

/** The gateway's user agent. It depends on nothing, so whatever `SipListener` calls may inject it. */
@Injectable()
export class SipAgent {
  private readonly opened = Promise.withResolvers<UserAgent>();

  /** A job can be picked up before the ports are open. */
  get ready(): Promise<UserAgent> {
    return this.opened.promise;
  }

  open(agent: UserAgent): void {
    this.opened.resolve(agent);
  }
}
