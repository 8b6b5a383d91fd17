import { Authenticator, checkCredentials } from '../auth/authenticator.js';
import { createRequest, randomToken } from '../message/compose.js';
import type { HeaderLine } from '../message/headers.js';
import type { SipRequest, SipResponse } from '../message/message.js';
import { formatNameAddress } from '../message/name-address.js';
import { formatSipUri } from '../message/uri.js';
import type { TransactionFailure } from '../transaction/transaction.js';
import type { Endpoint, Hop } from '../transport/transport.js';
import type { CallOptions } from './call.js';
import { customHeaders } from './custom-headers.js';
import type { Stack } from './stack.js';

interface Party {
  /** Any text: it is escaped. */
  readonly user: string;
  /** By default the destination for `to`, and our advertised address for `from`. */
  readonly host?: string | undefined;
  readonly displayName?: string | undefined;
}

export interface InviteOptions extends CallOptions {
  /** Where the INVITE is sent. The address may be a host name. */
  readonly destination: Hop;
  readonly to: Party;
  readonly from: Party;
  /** The exact Request-URI, such as a registered Contact. By default it is made from `to`. */
  readonly uri?: string | undefined;
  /** The URIs of a preloaded route, which stays out of the dialog. */
  readonly routes?: readonly string[] | undefined;
}

/** One INVITE as it was sent. */
export interface Attempt {
  readonly invite: SipRequest;
  readonly authorization: readonly HeaderLine[];
}

interface InvitationUser {
  onResponse(response: SipResponse, source: Endpoint, attempt: Attempt): void;
  onChallenged(): void;
  onFailure(failure: TransactionFailure): void;
}

/** Sends a call's first INVITE, and sends it again when it is challenged. */
export class Invitation {
  readonly callId = randomToken();
  private canceled = false;
  private cancelAttempt: (() => void) | undefined;

  constructor(
    private readonly stack: Stack,
    private readonly options: InviteOptions,
  ) {}

  /** Throws `SipWriteError`, with nothing sent, when the options cannot be written. */
  send(sdp: string, user: InvitationUser): void {
    const { transport, transactions, advertised, dialogHeaders } = this.stack;
    const { destination, credentials } = this.options;
    checkCredentials(credentials);
    const uri = uriOf(this.options.to, destination);
    const to = formatNameAddress(uri, this.options.to.displayName);
    const caller = formatNameAddress(uriOf(this.options.from, advertised), this.options.from.displayName);
    const fields = { method: 'INVITE', uri, to, from: `${caller};tag=${randomToken()}`, callId: this.callId };
    const content = { headers: [...dialogHeaders, ...customHeaders(this.options.headers)], sdp };
    const link = transport.linkTo(destination);
    const authenticator = new Authenticator(credentials);

    const attempt = (cseq: number): void => {
      const invite = createRequest({ ...fields, via: transport.newVia(), cseq }, content);
      const authorization = authenticator.sign(invite);
      this.cancelAttempt = transactions.invite(invite, link, {
        onResponse: (response, source) => {
          if (!this.canceled && authenticator.takeChallenge(response)) {
            user.onChallenged();
            attempt(cseq + 1);
          } else {
            user.onResponse(response, source, { invite, authorization });
          }
        },
        onFailure: (failure) => user.onFailure(failure),
      });
    };
    attempt(1);
  }

  cancel(): void {
    this.canceled = true;
    this.cancelAttempt?.();
  }
}

function uriOf({ user, host }: Party, fallback: Endpoint): string {
  return formatSipUri(
    host === undefined ? { user, host: fallback.address, port: fallback.port } : { user, host },
  );
}
