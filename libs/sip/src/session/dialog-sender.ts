import { Authenticator } from '../auth/authenticator.js';
import type { Credentials } from '../auth/digest.js';
import type { Dialog } from '../dialog/dialog.js';
import type { HeaderLine } from '../message/headers.js';
import type { Link } from '../transport/transport-layer.js';
import type { Endpoint } from '../transport/transport.js';
import type { Stack } from './stack.js';

/** Sends the requests of one dialog. */
export class DialogSender {
  private last: { readonly hop: Endpoint; readonly link: Link } | undefined;

  constructor(
    private readonly stack: Stack,
    private readonly dialog: Dialog,
  ) {}

  /** Sends the ACK of a 2xx, and returns a function that sends it again (RFC 3261 §13.2.2.4). */
  acknowledge(cseq: number, authorization: readonly HeaderLine[]): () => void {
    const via = this.stack.transport.newVia();
    const ack = this.dialog.createRequest('ACK', via, { headers: authorization }, cseq);
    const link = this.link();
    link(ack);
    return () => link(ack);
  }

  /** Answers challenges along the way. `onDone` runs once, whatever the outcome. */
  request(method: string, credentials: Credentials | undefined, onDone: () => void): void {
    const authenticator = new Authenticator(credentials);
    const attempt = (): void => {
      const request = this.dialog.createRequest(method, this.stack.transport.newVia());
      authenticator.sign(request);
      this.stack.transactions.request(request, this.link(), {
        onResponse: (response) => {
          if (authenticator.takeChallenge(response)) attempt();
          else if (response.status >= 200) onDone();
        },
        onFailure: onDone,
      });
    };
    attempt();
  }

  /** Kept while the next hop stays the same, so that a BYE cannot overtake an ACK that awaits a look-up. */
  private link(): Link {
    const hop = this.dialog.nextHop;
    if (this.last?.hop.address !== hop.address || this.last.hop.port !== hop.port) {
      this.last = { hop, link: this.stack.transport.linkTo(hop) };
    }
    return this.last.link;
  }
}
