import { isDeepStrictEqual } from 'node:util';
import { Authenticator } from '../auth/authenticator.js';
import type { Credentials } from '../auth/digest.js';
import type { Dialog } from '../dialog/dialog.js';
import type { Content } from '../message/compose.js';
import type { HeaderLine } from '../message/headers.js';
import type { SipRequest, SipResponse } from '../message/message.js';
import type { Hop } from '../transport/hop.js';
import type { Link } from '../transport/transport-layer.js';
import type { Stack } from './stack.js';

/** Runs once, with the final response, or with nothing when none came. */
type OnFinal = (response: SipResponse | undefined) => void;

export function isSuccess(response: SipResponse | undefined): response is SipResponse {
  return response !== undefined && response.status >= 200 && response.status < 300;
}

/** RFC 3261 §12.2.1.2: the peer no longer has the dialog, or cannot be reached. */
export function isPeerGone(response: SipResponse | undefined): boolean {
  return !response || response.status === 408 || response.status === 481;
}

/** Sends the requests of one dialog, and answers the challenges to them. */
export class DialogSender {
  private last: { readonly hop: Hop; readonly link: Link } | undefined;

  constructor(
    private readonly stack: Stack,
    readonly dialog: Dialog,
    private readonly credentials: Credentials | undefined,
  ) {}

  /** Sends the ACK of a 2xx, and returns a function that sends it again (RFC 3261 §13.2.2.4). */
  acknowledge(cseq: number, authorization: readonly HeaderLine[]): () => void {
    const via = this.stack.transport.newVia();
    const ack = this.dialog.createRequest('ACK', via, { headers: authorization }, cseq);
    const link = this.link();
    link(ack);
    return () => link(ack);
  }

  request(method: string, content: Content = {}, onFinal?: OnFinal): void {
    const authenticator = new Authenticator(this.credentials);
    const attempt = (): void => {
      const request = this.dialog.createRequest(method, this.stack.transport.newVia(), content);
      const authorization = authenticator.sign(request);
      const settle: OnFinal = (response) => {
        if (response && authenticator.takeChallenge(response)) attempt();
        else onFinal?.(response);
      };
      if (method === 'INVITE') this.reinvite(request, authorization, settle);
      else this.send(request, settle);
    };
    attempt();
  }

  private send(request: SipRequest, onFinal: OnFinal): void {
    this.stack.transactions.request(request, this.link(), {
      onResponse: (response, source) => {
        if (request.method === 'UPDATE' && isSuccess(response)) this.dialog.refreshTarget(response, source);
        if (response.status >= 200) onFinal(response);
      },
      onFailure: () => onFinal(undefined),
    });
  }

  private reinvite(invite: SipRequest, authorization: readonly HeaderLine[], onFinal: OnFinal): void {
    const { transactions, clock, timing } = this.stack;
    let repeatAck: (() => void) | undefined;
    const cancel = transactions.invite(invite, this.link(), {
      onResponse: (response, source) => {
        if (response.status < 200) return;
        if (repeatAck) {
          repeatAck();
          return;
        }
        stopWaiting();
        if (isSuccess(response)) {
          this.dialog.refreshTarget(response, source);
          repeatAck = this.acknowledge(invite.cseq.number, authorization);
        }
        onFinal(response);
      },
      onFailure: () => {
        stopWaiting();
        onFinal(undefined);
      },
    });
    // After a provisional response, an INVITE has no time limit of its own.
    const stopWaiting = clock.after(timing.timeoutMs, cancel);
  }

  /** Kept while the next hop stays the same, so that a BYE cannot overtake an ACK that awaits a look-up. */
  private link(): Link {
    const hop = this.dialog.nextHop;
    if (!this.last || !isDeepStrictEqual(this.last.hop, hop)) {
      this.last = { hop, link: this.stack.transport.linkTo(hop) };
    }
    return this.last.link;
  }
}
