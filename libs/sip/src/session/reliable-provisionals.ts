import { randomInt } from 'node:crypto';
import type { ResponseContent } from '../message/compose.js';
import type { HeaderLine } from '../message/headers.js';
import type { SipRequest } from '../message/message.js';
import { TimerGroup } from '../time/clock.js';
import type { ServerTransaction } from '../transaction/server-transaction.js';
import type { Stack } from './stack.js';

interface Provisional {
  readonly status: number;
  readonly content: ResponseContent;
}

/** RFC 3262 §3: the provisional responses to one INVITE, each repeated until its PRACK, one at a time. */
export class ReliableProvisionals {
  /** True once the caller is known to have our SDP answer, and so may make another offer. */
  answerDelivered = false;
  private readonly timers: TimerGroup;
  private readonly waiting: Provisional[] = [];
  private unacknowledged: Provisional | undefined;
  private rseq = randomInt(2 ** 30);
  private sendSuccess: (() => void) | undefined;

  constructor(
    private readonly stack: Stack,
    private readonly transaction: ServerTransaction,
    private readonly onTimeout: () => void,
  ) {
    this.timers = new TimerGroup(stack.clock);
  }

  send(status: number, content: ResponseContent): void {
    this.waiting.push({ status, content });
    this.proceed();
  }

  /** A 2xx may overtake a provisional response, unless that holds SDP. */
  whenAnswerable(sendSuccess: () => void): void {
    if (this.unacknowledged?.content.sdp === undefined) sendSuccess();
    else this.sendSuccess = sendSuccess;
  }

  /** False when the PRACK is for no response that awaits one. Once it has its 200, call `proceed`. */
  acknowledge(prack: SipRequest): boolean {
    const [rseq, cseq, method] = (prack.headers.get('RAck') ?? '').split(/\s+/);
    const ofInvite = Number(cseq) === this.transaction.request.cseq.number && method === 'INVITE';
    if (!this.unacknowledged || !ofInvite || Number(rseq) !== this.rseq) return false;
    this.answerDelivered ||= this.unacknowledged.content.sdp !== undefined;
    this.unacknowledged = undefined;
    this.timers.clear();
    return true;
  }

  proceed(): void {
    if (this.unacknowledged) return;
    if (this.sendSuccess) {
      this.sendSuccess();
      return;
    }
    const next = (this.unacknowledged = this.waiting.shift());
    if (!next) return;
    const reliability: HeaderLine[] = [
      ['Require', '100rel'],
      ['RSeq', `${++this.rseq}`],
    ];
    const headers = [...(next.content.headers ?? []), ...reliability];
    this.transaction.respond(next.status, { ...next.content, headers });
    const { t1Ms, timeoutMs } = this.stack.timing;
    const repeat = (): void => this.transaction.repeatResponse();
    this.timers.repeat(t1Ms, (lastMs) => 2 * lastMs, repeat);
    this.timers.after(timeoutMs, this.onTimeout);
  }

  /** The INVITE has its final response. A PRACK that is still to come is acknowledged all the same. */
  stop(): void {
    this.timers.clear();
    this.waiting.length = 0;
    this.sendSuccess = undefined;
  }
}
