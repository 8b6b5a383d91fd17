import { setTimeout as sleep } from 'node:timers/promises';
import type { Calls, LegGrant } from '#calls';
import { SECOND_MS } from '#platform';
import { type FromPage, type Said, SignalingError, type ToPage } from './messages.js';
import type { PageSocket } from './page-socket.js';
import type { SignalingBus, ToLeg } from './signaling-bus.js';

const CLAIM_WAIT_MS = 30 * SECOND_MS;
const FIRST_RETRY_MS = 25;
const WATCH_INTERVAL_MS = 5 * SECOND_MS;

/** Passes a page's signalling to whichever gateway has its leg, and the replies back. */
export class LegRelay {
  private unlisten: (() => void) | undefined;
  private watching: NodeJS.Timeout | undefined;

  constructor(
    private readonly page: PageSocket,
    private readonly grant: LegGrant,
    private readonly bus: SignalingBus,
    private readonly calls: Calls,
  ) {}

  async handle(message: FromPage): Promise<void> {
    if (message.type === 'join' && !this.unlisten) await this.join(message);
    else if (message.type === 'offer' || message.type === 'hangup') await this.deliver(message);
    // An ICE-lite agent learns a peer's addresses from its checks, so a candidate is never even read.
    else if (message.type !== 'candidate') {
      throw new SignalingError('forbidden', `A socket that has joined a call cannot send ${message.type}.`);
    }
  }

  stop(): void {
    clearInterval(this.watching);
    this.unlisten?.();
  }

  private async join({ session, resume }: Said<'join'>): Promise<void> {
    const { page } = this;
    this.unlisten = await this.bus.socket(page.id).listen((message) => this.show(message));
    await this.deliver({ type: 'join', session, resume });
    // A gateway that dies says nothing.
    this.watching = setInterval(() => {
      this.attempt({ type: 'ping' }).catch((error: unknown) => page.fail(error));
    }, WATCH_INTERVAL_MS);
  }

  private show(message: ToPage): void {
    this.page.send(this.grant.discreet ? discreet(message, this.grant.legId) : message);
  }

  /** Waits for a leg that no gateway has claimed yet. */
  private async deliver(request: ToLeg['request']): Promise<void> {
    const deadline = performance.now() + CLAIM_WAIT_MS;
    for (let waitMs = FIRST_RETRY_MS; !(await this.attempt(request)); waitMs *= 1.5) {
      if (performance.now() > deadline) {
        throw new SignalingError('service_unavailable', 'No gateway has this call. Connect again.');
      }
      await sleep(Math.min(waitMs, SECOND_MS));
    }
  }

  /** True if the request was heard, or if the leg is over and the page has been told so. */
  private async attempt(request: ToLeg['request']): Promise<boolean> {
    const { legId, callId } = this.grant;
    if (await this.bus.leg(legId).send({ socketId: this.page.id, request })) return true;
    const { legs } = await this.calls.getAny(callId);
    const reason = legs.find(({ id }) => id === legId)?.endReason;
    if (reason) this.show({ type: 'ended', reason });
    return Boolean(reason);
  }
}

/** A tenant's private numbers, and the state of its account, are no business of its visitors. */
function discreet(message: ToPage, ownId: string): ToPage {
  if (message.type === 'roster') {
    const participants = message.participants.map((one) =>
      one.id === ownId ? one : { ...one, identity: null },
    );
    return { ...message, participants };
  }
  const isPrivate =
    message.type === 'ended' && ['balance_exhausted', 'tenant_suspended'].includes(message.reason);
  return isPrivate ? { type: 'ended', reason: 'not_admitted' } : message;
}
