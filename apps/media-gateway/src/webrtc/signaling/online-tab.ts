import type { OnlineGrant } from '#calls';
import { type Canceled, type FromPage, type Incoming, type Said, SignalingError } from './messages.js';
import type { PageSocket } from './page-socket.js';
import { RING_INTERVAL_MS, type SignalingBus } from './signaling-bus.js';

const RING_LIFETIME_MS = 4 * RING_INTERVAL_MS;

/** A page that waits for calls. It is online for as long as it listens on its identity's channel. */
export class OnlineTab {
  private readonly ringing = new Map<string, NodeJS.Timeout>();
  private unlisten: (() => void) | undefined;
  private expiry: NodeJS.Timeout | undefined;

  constructor(
    private readonly page: PageSocket,
    private readonly grant: OnlineGrant,
    private readonly bus: SignalingBus,
    /** Checks a token, and gives the milliseconds that it has left. */
    private readonly lifetimeOf: (message: Said<'online'>) => number,
  ) {}

  async handle(message: FromPage): Promise<void> {
    if (message.type === 'online') await this.renew(this.lifetimeOf(message));
    else if (message.type !== 'decline') {
      throw new SignalingError('forbidden', `A socket that is online cannot send ${message.type}.`);
    } else if (this.ringing.has(message.participant_id)) {
      await this.bus.leg(message.participant_id).send({ socketId: this.page.id, request: message });
    }
  }

  stop(): void {
    for (const timer of [this.expiry, ...this.ringing.values()]) clearTimeout(timer);
    this.unlisten?.();
  }

  private async renew(lifetimeMs: number): Promise<void> {
    clearTimeout(this.expiry);
    this.expiry = setTimeout(() => {
      this.page.fail(new SignalingError('token_expired', 'The token has expired. Go online with a new one.'));
    }, lifetimeMs);
    this.unlisten ??= await this.bus
      .tabs(this.grant)
      .listen((message) => (message.type === 'incoming' ? this.ring(message) : this.cancel(message)));
    this.page.send({ type: 'online', identity: this.grant.identity, expires_in_ms: lifetimeMs });
  }

  private ring(incoming: Incoming): void {
    const { participant_id: id } = incoming;
    if (this.ringing.get(id)?.refresh()) return;
    const lost: Canceled = { type: 'canceled', participant_id: id, reason: 'gateway_lost' };
    this.ringing.set(
      id,
      setTimeout(() => this.cancel(lost), RING_LIFETIME_MS),
    );
    this.page.send(incoming);
  }

  private cancel(canceled: Canceled): void {
    clearTimeout(this.ringing.get(canceled.participant_id));
    if (this.ringing.delete(canceled.participant_id)) this.page.send(canceled);
  }
}
