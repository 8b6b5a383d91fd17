import { checkCredentials } from '../auth/authenticator.js';
import { Dialog } from '../dialog/dialog.js';
import { randomToken } from '../message/compose.js';
import type { HeaderLine } from '../message/headers.js';
import type { SipRequest } from '../message/message.js';
import type { NameAddress } from '../message/name-address.js';
import { parseUri, type Uri } from '../message/uri.js';
import type { PeerAudio } from '../sdp/audio.js';
import { LocalDescription } from '../sdp/local-description.js';
import type { InviteServerTransaction } from '../transaction/invite-server.js';
import type { Endpoint } from '../transport/transport.js';
import { CallLifetime } from './call-lifetime.js';
import type { Call, CallEnd, CallOptions, MediaHandler } from './call.js';
import { customHeaders } from './custom-headers.js';
import { InviteSession } from './invite-session.js';
import type { Stack } from './stack.js';

/** A call to us. It waits, with no time limit of its own, until it is accepted, rejected or canceled. */
export class IncomingCall implements Call {
  readonly callId: string;
  readonly source: Endpoint;
  /** The Request-URI. */
  readonly uri: Uri;
  readonly from: NameAddress;
  readonly to: NameAddress;
  private readonly invite: SipRequest;
  private readonly localTag = randomToken();
  private readonly session: InviteSession;
  private readonly lifetime: CallLifetime;
  private accepted = false;

  constructor(
    private readonly stack: Stack,
    private readonly transaction: InviteServerTransaction,
    private readonly offer: PeerAudio | undefined,
  ) {
    const { request, source } = transaction;
    this.invite = request;
    this.callId = request.callId;
    this.source = source;
    this.uri = parseUri(request.uri);
    this.from = request.from;
    this.to = request.to;
    const onCancel = (): void => this.refuse(487, { reason: 'canceled', by: 'remote' });
    this.session = new InviteSession(
      stack,
      Dialog.asCallee(request, source, this.localTag),
      'callee',
      onCancel,
    );
    this.lifetime = new CallLifetime(stack.calls, () => {
      if (this.accepted) this.session.leave({ reason: 'closed' });
      else transaction.respond(503, { toTag: this.localTag });
    });
    this.lifetime.begin();
    transaction.owner = { localTag: this.localTag, onCancel };
  }

  get ended(): Promise<CallEnd> {
    return this.lifetime.ended;
  }

  /** True until the call is accepted or has ended. */
  get pending(): boolean {
    return !this.accepted && !this.lifetime.over;
  }

  /** The INVITE's first header of this name, in any case or form. */
  header(name: string): string | undefined {
    return this.invite.headers.get(name);
  }

  ring(): void {
    if (!this.pending) return;
    const headers = [...this.stack.dialogHeaders, ...this.recordRoute()];
    this.transaction.respond(180, { toTag: this.localTag, headers });
  }

  /**
   * Answers, or returns false when it is too late. `onMedia` first runs before this returns if the INVITE held
   * an offer, and when the ACK comes if it did not.
   */
  accept(options: CallOptions, handler: MediaHandler = {}): boolean {
    const headers = [...this.recordRoute(), ...customHeaders(options.headers)];
    const description = new LocalDescription(options.localRtp);
    checkCredentials(options.credentials);
    if (!this.pending) return false;
    this.accepted = true;
    this.session.confirm({
      description,
      credentials: options.credentials,
      onMedia: (media) => this.stack.guard(() => handler.onMedia?.(media)),
      onEnd: (end) => this.lifetime.finish(end),
    });
    this.session.accept(this.transaction, this.offer, { toTag: this.localTag, headers });
    return true;
  }

  /** Does nothing unless the call is pending. */
  reject(status: number, headers?: Readonly<Record<string, string>>): void {
    if (!Number.isInteger(status) || status < 300 || status > 699) {
      throw new RangeError(`A call is rejected with a status from 300 to 699, not ${status}`);
    }
    this.refuse(status, { reason: 'rejected', by: 'local', status }, customHeaders(headers));
  }

  /** A call that is still pending is rejected with 480. */
  hangUp(): void {
    if (this.accepted) this.session.leave({ reason: 'hung_up', by: 'local' });
    else this.reject(480);
  }

  private refuse(status: number, end: CallEnd, headers: HeaderLine[] = []): void {
    if (!this.pending) return;
    this.transaction.respond(status, { toTag: this.localTag, headers });
    this.session.discard();
    this.lifetime.finish(end);
  }

  /** RFC 3261 §12.1.1: copied as they came, in their order. */
  private recordRoute(): HeaderLine[] {
    return this.invite.headers.all('Record-Route').map((value) => ['Record-Route', value]);
  }
}
