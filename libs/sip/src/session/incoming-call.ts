import { isDeepStrictEqual } from 'node:util';
import { checkCredentials } from '../auth/authenticator.js';
import { Dialog, dialogId } from '../dialog/dialog.js';
import { randomToken } from '../message/compose.js';
import type { HeaderLine } from '../message/headers.js';
import type { SipRequest } from '../message/message.js';
import type { NameAddress } from '../message/name-address.js';
import { parseUri, type Uri } from '../message/uri.js';
import type { IpVersion, PeerAudio } from '../sdp/audio.js';
import { codecsFor } from '../sdp/formats.js';
import { LocalDescription } from '../sdp/local-description.js';
import type { InviteServerTransaction } from '../transaction/invite-server.js';
import type { Flow } from '../transport/transport.js';
import { CallBase } from './call-base.js';
import { CallLifetime } from './call-lifetime.js';
import type { CallEnd, CallHandlers, CallOptions } from './call.js';
import { ConfirmedSession } from './confirmed-session.js';
import { customHeaders } from './custom-headers.js';
import { DialogSender } from './dialog-sender.js';
import { EarlySession } from './early-session.js';
import { guardHandlers } from './guarded-handlers.js';
import { namesOption, type Refusal } from './inspection.js';
import { readOffer } from './offer-answer.js';
import { parseReplaces } from './refer-to.js';
import { ReliableProvisionals } from './reliable-provisionals.js';
import { refuseShortInterval } from './session-interval.js';
import type { Stack } from './stack.js';

/** Undefined when the INVITE has been refused. Throws `SipParseError`, with nothing kept, for a malformed one. */
export function startIncomingCall(
  stack: Stack,
  transaction: InviteServerTransaction,
): IncomingCall | undefined {
  const { request } = transaction;
  const offer = readOffer(request);
  const refusal = refuseShortInterval(request) ?? refuseReplacement(stack, request);
  if (refusal) transaction.respond(refusal.status, refusal);
  else if (offer === 'unusable') transaction.respond(488);
  else return new IncomingCall(stack, transaction, offer === 'absent' ? undefined : offer);
  return undefined;
}

/** RFC 3891 §3. We follow Replaces in a REFER, but let no new INVITE take over a call. */
function refuseReplacement(stack: Stack, invite: SipRequest): Refusal | undefined {
  const header = invite.headers.get('Replaces');
  if (header === undefined) return undefined;
  const { callId, toTag, fromTag } = parseReplaces(header);
  return { status: stack.sessions.has(dialogId(callId, toTag, fromTag)) ? 603 : 481 };
}

/** A call to us. It waits, with no time limit of its own, until it is accepted, rejected or canceled. */
export class IncomingCall extends CallBase {
  readonly callId: string;
  readonly source: Flow;
  readonly request: SipRequest;
  /** The Request-URI. */
  readonly uri: Uri;
  readonly from: NameAddress;
  readonly to: NameAddress;
  protected readonly lifetime: CallLifetime;
  private readonly dialog: Dialog;
  private readonly early: EarlySession;
  /** Only when the INVITE requires them. */
  private readonly provisionals: ReliableProvisionals | undefined;
  private description: LocalDescription | undefined;
  private handlers: CallHandlers = {};
  private accepted = false;

  constructor(
    private readonly stack: Stack,
    private readonly transaction: InviteServerTransaction,
    private readonly offer: PeerAudio | undefined,
  ) {
    super();
    const { request, source } = transaction;
    this.request = request;
    this.callId = request.callId;
    this.source = source;
    this.uri = parseUri(request.uri);
    this.from = request.from;
    this.to = request.to;
    this.dialog = Dialog.asCallee(request, source, randomToken());
    if (namesOption(request, 'Require', '100rel')) {
      this.provisionals = new ReliableProvisionals(stack, transaction, () =>
        this.refuse(504, { reason: 'no_ack' }),
      );
    }
    const onCancel = (): void => this.refuse(487, { reason: 'canceled', by: 'remote' });
    this.early = new EarlySession(stack, this.dialog, {
      provisionals: this.provisionals,
      handlers: () => this.handlers,
      settledDescription: () => (this.provisionals?.answerDelivered ? this.description : undefined),
      onBye: onCancel,
    });
    this.lifetime = new CallLifetime(stack.calls, () => {
      if (this.answered) this.answered.leave({ reason: 'closed' });
      else transaction.respond(503, { toTag: this.dialog.tags.local });
    });
    this.lifetime.begin();
    transaction.owner = { localTag: this.dialog.tags.local, onCancel };
  }

  /** True until the call is accepted or has ended. */
  get pending(): boolean {
    return !this.accepted && !this.lifetime.over;
  }

  /** What the INVITE's offer needs of our media, or undefined when it has no offer. */
  get offered(): { ipVersion: IpVersion; srtp: boolean } | undefined {
    return this.offer && { ipVersion: this.offer.ipVersion, srtp: this.offer.keys.length > 0 };
  }

  /** The INVITE's first header of this name, in any case or form. */
  header(name: string): string | undefined {
    return this.request.headers.get(name);
  }

  /** Every header line of the INVITE, as it was written. */
  headers(): [name: string, value: string][] {
    return this.request.headers.lines();
  }

  ring(): void {
    // RFC 3262 §5: the first reliable response to an INVITE without an offer must hold one, and we have none yet.
    if (this.pending && (this.offer || !this.provisionals)) this.sendProvisional(180);
  }

  /** Starts early media with a 183. False when the INVITE had no offer, or for the same reasons as `accept`. */
  progress(options: CallOptions, handlers: CallHandlers = {}): boolean {
    const headers = customHeaders(options.headers);
    const description = this.offer && this.negotiate(options, handlers);
    if (!description?.media) return false;
    this.sendProvisional(183, headers, description.repeat());
    this.handlers.onMedia?.(description.media);
    return true;
  }

  /**
   * Answers. False when it is too late, or when the offer does not meet the options, which rejects the call with
   * 488. `onMedia` first runs before this returns if the INVITE held an offer, and at the ACK if it did not.
   */
  accept(options: CallOptions, handlers: CallHandlers = {}): boolean {
    const headers = [...this.recordRoute(), ...customHeaders(options.headers)];
    checkCredentials(options.credentials);
    const description = this.negotiate(options, handlers);
    if (!description) return false;
    this.accepted = true;
    if (options.pinned) this.dialog.pin();
    const confirm = (): void => {
      this.provisionals?.stop();
      this.answered = new ConfirmedSession(this.stack, {
        sender: new DialogSender(this.stack, this.dialog, options.credentials),
        description,
        introduction: this.request,
        provisionals: this.provisionals,
        handlers: this.handlers,
        onEnd: (end) => this.lifetime.finish(end),
      });
      const content = { toTag: this.dialog.tags.local, headers, sdp: description.repeat() };
      this.answered.accept(this.transaction, content, !this.offer);
    };
    if (this.provisionals) this.provisionals.whenAnswerable(confirm);
    else confirm();
    if (description.media) this.handlers.onMedia?.(description.media);
    return true;
  }

  /** Does nothing unless the call is pending. */
  reject(status: number, headers?: Readonly<Record<string, string>> | readonly HeaderLine[]): void {
    if (!Number.isInteger(status) || status < 300 || status > 699) {
      throw new RangeError(`A call is rejected with a status from 300 to 699, not ${status}`);
    }
    const lines = customHeaders(headers);
    if (this.pending) this.refuse(status, { reason: 'rejected', by: 'local', status }, lines);
  }

  /** A call whose 200 has not gone out is rejected with 480. */
  hangUp(): void {
    if (this.answered) this.answered.leave({ reason: 'hung_up', by: 'local' });
    else this.refuse(480, { reason: 'rejected', by: 'local', status: 480 });
  }

  /** Answers the INVITE's offer, unless early media has already done so on the same terms. */
  private negotiate(
    { localRtp, srtp = false, ...options }: CallOptions,
    handlers: CallHandlers,
  ): LocalDescription | undefined {
    const early = this.description;
    const unchanged = early?.insistsOnSrtp === srtp && isDeepStrictEqual(early.rtp, localRtp);
    const description = unchanged ? early : new LocalDescription(localRtp, srtp, codecsFor(options));
    if (!this.pending) return undefined;
    if (!unchanged && this.offer && !description.answer(this.offer)) {
      this.reject(488);
      return undefined;
    }
    this.handlers = guardHandlers(this.stack, this.lifetime, handlers);
    return (this.description = description);
  }

  private sendProvisional(status: number, custom: readonly HeaderLine[] = [], sdp?: string): void {
    const headers = [...this.stack.dialogHeaders, ...this.recordRoute(), ...custom];
    const content = { toTag: this.dialog.tags.local, headers, sdp };
    if (this.provisionals) this.provisionals.send(status, content);
    else this.transaction.respond(status, content);
  }

  private refuse(status: number, end: CallEnd, headers: HeaderLine[] = []): void {
    if (this.answered || this.lifetime.over) return;
    this.provisionals?.stop();
    this.transaction.respond(status, { toTag: this.dialog.tags.local, headers });
    this.early.discard();
    this.lifetime.finish(end);
  }

  /** RFC 3261 §12.1.1: copied as they came, in their order. */
  private recordRoute(): HeaderLine[] {
    return this.request.headers.all('Record-Route').map((value) => ['Record-Route', value]);
  }
}
