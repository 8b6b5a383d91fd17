import { createHash } from 'node:crypto';
import { iceServersFor, type IceSettings } from '#calls';
import { bySystem } from '../calls/cause.js';
import type { Party } from '../calls/party.js';
import type { BrowserLine } from './browser-line.js';
import { readOffer } from './sdp/offer.js';
import { type Said, SignalingError, type ToPage } from './signaling/messages.js';
import type { Join, SignalingBus, ToLeg } from './signaling/signaling-bus.js';

/** The page that has the leg. It may change its socket, but no other page can take its place. */
interface Holder {
  /** Hashed, so that the time a comparison takes says nothing of it. */
  readonly sessionHash: string;
  readonly socketId: string;
}

/** A leg's side of the signalling, on the gateway that carries its call. */
export class BrowserLeg {
  private readonly joining = new AbortController();
  private holder: Holder | undefined;
  private line: Promise<BrowserLine> | undefined;

  constructor(
    private readonly party: Party,
    private readonly bus: SignalingBus,
    private readonly ice: IceSettings,
    private readonly openLine: (onDigitSent: (digit: string) => void) => Promise<BrowserLine>,
  ) {}

  /** Aborts when a page has joined. */
  get taken(): AbortSignal {
    return this.joining.signal;
  }

  async listen(): Promise<void> {
    const { party } = this;
    const unlisten = await this.bus.leg(party.leg.id).listen((message) => this.handle(message));
    if (party.ended) {
      unlisten();
      return;
    }
    const showRoster = (): void => this.showRoster();
    party.scope.roster.on('change', showRoster);
    party.once('ended', ({ reason }) => {
      unlisten();
      party.scope.roster.off('change', showRoster);
      this.tell({ type: 'ended', reason });
    });
  }

  private handle({ socketId, request }: ToLeg): void {
    if (request.type === 'join') this.join(socketId, request);
    else if (request.type === 'decline') {
      if (!this.holder) this.party.end({ reason: 'rejected', initiator: 'remote' });
    } else if (socketId === this.holder?.socketId) {
      if (request.type === 'offer') void this.answer(socketId, request);
      if (request.type === 'hangup') this.party.end({ reason: 'hangup', initiator: 'remote' });
    }
  }

  private join(socketId: string, { session, resume }: Join): void {
    const { holder, party } = this;
    const sessionHash = createHash('sha256').update(session).digest('hex');
    if (holder && holder.sessionHash !== sessionHash) {
      this.tell(
        new SignalingError('already_joined', 'Another page has joined in this place.').reply,
        socketId,
      );
      return;
    }
    if (!holder && resume) {
      this.tell(new SignalingError('invalid_token', 'There is no session to resume.').reply, socketId);
      return;
    }
    this.tell(new SignalingError('replaced', 'This session has moved to another socket.').reply);
    this.holder = { sessionHash, socketId };
    const { call, services } = party.scope;
    const { ice_servers } = iceServersFor(call.tenantId, this.ice, services.clock.now());
    this.tell({ type: 'joined', call_id: call.id, participant_id: party.leg.id, ice_servers });
    this.showRoster();
    this.joining.abort();
  }

  private async answer(socketId: string, { sdp, id }: Said<'offer'>): Promise<void> {
    const { party } = this;
    try {
      const offer = readOffer(sdp);
      this.line ??= this.openLine((digit) => this.tell({ type: 'digit', digit }));
      this.tell({ type: 'answer', sdp: await (await this.line).negotiate(offer), id }, socketId);
    } catch (err) {
      if (err instanceof SignalingError) this.tell(err.reply, socketId);
      else if (!party.ended) {
        party.scope.services.log.error({ ...party.scope.logIds, err }, 'A browser could not be answered');
        party.end(bySystem('media_error'));
      }
    }
  }

  private showRoster(): void {
    this.tell({ type: 'roster', participants: this.party.scope.roster.entries() });
  }

  /** What is lost with a socket, or with Redis, is told again when the page comes back. */
  private tell(message: ToPage, socketId = this.holder?.socketId): void {
    if (socketId === undefined) return;
    this.bus
      .socket(socketId)
      .send(message)
      .catch(() => undefined);
  }
}
