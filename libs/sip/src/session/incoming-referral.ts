import type { Content } from '../message/compose.js';
import { cut } from '../message/grammar.js';
import type { HeaderLine } from '../message/headers.js';
import { phraseFor } from '../message/status.js';
import type { Uri } from '../message/uri.js';
import type { CancelTimer } from '../time/clock.js';
import type { ServerTransaction } from '../transaction/server-transaction.js';
import type { Referral, Replaces } from './call.js';
import { readReferTo } from './refer-to.js';
import type { Stack } from './stack.js';

/** Longer than any target is left to ring, so that the peer has no need to refresh the subscription. */
const SUBSCRIPTION_SECS = 900;

/** A REFER, and the subscription to its outcome that it implies (RFC 3515 §2.4). */
export class IncomingReferral implements Referral {
  readonly target: Uri;
  readonly replaces: Replaces | undefined;
  private state: 'asked' | 'accepted' | 'over' = 'asked';
  /** RFC 4488. */
  private readonly subscribed: boolean;
  private readonly stopWaiting: CancelTimer;

  /** Throws `SipParseError` for a malformed Refer-To. */
  constructor(
    private readonly stack: Stack,
    private readonly transaction: ServerTransaction,
    private readonly sendNotify: (content: Content) => Promise<boolean>,
  ) {
    const { request } = transaction;
    ({ target: this.target, replaces: this.replaces } = readReferTo(request));
    this.subscribed =
      cut(request.headers.get('Refer-Sub') ?? '', ';')[0]
        .trim()
        .toLowerCase() !== 'false';
    this.stopWaiting = stack.clock.after(stack.timing.timeoutMs, () => this.refuse(500));
  }

  get over(): boolean {
    return this.state === 'over';
  }

  /** False when it asks us to send something other than an INVITE, which is no transfer. */
  get isTransfer(): boolean {
    return (this.target.params.get('method') ?? 'INVITE').toUpperCase() === 'INVITE';
  }

  refuse(status: number): void {
    checkStatus(status, 400);
    if (this.state === 'asked') this.answer(status, 'over');
  }

  accept(): void {
    if (this.state !== 'asked') return;
    const declined: HeaderLine[] = this.subscribed ? [] : [['Refer-Sub', 'false']];
    this.answer(202, 'accepted', [...this.stack.dialogHeaders, ...declined]);
    void this.notify(100, `active;expires=${SUBSCRIPTION_SECS}`);
  }

  async finish(status: number): Promise<void> {
    checkStatus(status, 200);
    this.accept();
    if (this.state !== 'accepted') return;
    this.state = 'over';
    await this.notify(status, 'terminated;reason=noresource');
  }

  private answer(status: number, state: 'accepted' | 'over', headers: HeaderLine[] = []): void {
    this.state = state;
    this.stopWaiting();
    this.transaction.respond(status, { headers });
  }

  private async notify(status: number, subscriptionState: string): Promise<void> {
    if (!this.subscribed) return;
    await this.sendNotify({
      headers: [
        ...this.stack.dialogHeaders,
        ['Event', `refer;id=${this.transaction.request.cseq.number}`],
        ['Subscription-State', subscriptionState],
      ],
      body: { type: 'message/sipfrag;version=2.0', text: `SIP/2.0 ${status} ${phraseFor(status)}\r\n` },
    });
  }
}

function checkStatus(status: number, lowest: number): void {
  if (!Number.isInteger(status) || status < lowest || status > 699) {
    throw new RangeError(`The status must be from ${lowest} to 699, not ${status}`);
  }
}
