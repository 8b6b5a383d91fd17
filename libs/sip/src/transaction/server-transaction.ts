import { createResponse, type ResponseContent } from '../message/compose.js';
import type { SipRequest, SipResponse } from '../message/message.js';
import type { Flow } from '../transport/transport.js';
import { Transaction, type TransactionContext } from './transaction.js';

/** A request that is owed a response. */
export abstract class ServerTransaction<State extends string = string> extends Transaction<
  State | 'proceeding'
> {
  protected lastResponse: SipResponse | undefined;

  constructor(
    readonly request: SipRequest,
    readonly source: Flow,
    context: TransactionContext,
  ) {
    super('proceeding', context);
  }

  /** Does nothing once a final response has been sent. */
  respond(status: number, content?: ResponseContent): void {
    if (this.state !== 'proceeding') return;
    const response = createResponse(this.request, status, content);
    this.lastResponse = response;
    this.send(response);
    if (status >= 200) this.finish(response, content);
  }

  repeatResponse(): void {
    if (this.lastResponse) this.send(this.lastResponse);
  }

  /** The peer sent the request again. */
  abstract receiveRepeat(): void;

  protected abstract finish(response: SipResponse, content: ResponseContent | undefined): void;
}
