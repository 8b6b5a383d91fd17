import { Authenticator, checkCredentials } from '../auth/authenticator.js';
import { createRequest, randomToken } from '../message/compose.js';
import { SipWriteError, unlessMalformed } from '../message/errors.js';
import type { HeaderLine } from '../message/headers.js';
import type { SipRequest, SipResponse } from '../message/message.js';
import { formatNameAddress } from '../message/name-address.js';
import { formatSipUri, parseUri } from '../message/uri.js';
import type { TransactionFailure } from '../transaction/transaction.js';
import type { Hop } from '../transport/hop.js';
import type { Flow } from '../transport/transport.js';
import type { CallOptions } from './call.js';
import { customHeaders } from './custom-headers.js';
import { SUPPORTED } from './inspection.js';
import { DEFAULT_INTERVAL, intervalHeaders, raisedInterval, type AskedInterval } from './session-interval.js';
import type { Stack } from './stack.js';

/** Enough for challenges from a proxy and a server, and a 422 from each. */
const MAX_ATTEMPTS = 8;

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
  readonly interval: AskedInterval;
}

interface InvitationUser {
  /** Runs once, before the first response is dealt with. */
  onHeard(): void;
  onResponse(response: SipResponse, source: Flow, attempt: Attempt): void;
  onRetry(): void;
  onFailure(failure: TransactionFailure): void;
}

/** Sends a call's first INVITE, and sends it again when it is challenged or its session interval is too short. */
export class Invitation {
  readonly callId = randomToken();
  private heard = false;
  private canceled = false;
  private cancelAttempt: ((reason?: string) => void) | undefined;

  constructor(
    private readonly stack: Stack,
    private readonly options: InviteOptions,
  ) {}

  /** Throws `SipWriteError`, with nothing sent, when the options cannot be written. */
  send(sdp: string, user: InvitationUser): void {
    const { transport, transactions, dialogHeaders } = this.stack;
    const { destination, credentials } = this.options;
    checkCredentials(credentials);
    const fields = { method: 'INVITE', callId: this.callId, ...this.addressing() };
    const headers = [...dialogHeaders, SUPPORTED, ...customHeaders(this.options.headers)];
    const link = transport.linkTo(destination);
    const authenticator = new Authenticator(credentials);

    const attempt = (cseq: number, interval: AskedInterval): void => {
      const content = { headers: [...headers, ...intervalHeaders(interval)], sdp };
      const invite = createRequest({ ...fields, via: transport.newVia(), cseq }, content);
      const authorization = authenticator.sign(invite);
      this.cancelAttempt = transactions.invite(invite, link, {
        onResponse: (response, source) => {
          if (!this.heard) user.onHeard();
          this.heard = true;
          const next = authenticator.takeChallenge(response) ? interval : raisedInterval(interval, response);
          if (next && !this.canceled && cseq < MAX_ATTEMPTS) {
            user.onRetry();
            attempt(cseq + 1, next);
          } else {
            user.onResponse(response, source, { invite, authorization, interval });
          }
        },
        onFailure: (failure) => user.onFailure(failure),
      });
    };
    attempt(1, DEFAULT_INTERVAL);
  }

  cancel(reason?: string): void {
    this.canceled = true;
    this.cancelAttempt?.(reason);
  }

  private addressing(): { uri: string; to: string; from: string; routes: string[] } {
    const { destination, to, from, uri, routes = [] } = this.options;
    const callee = uriOf(to, destination);
    const caller = formatNameAddress(uriOf(from, this.stack.advertised), from.displayName);
    const { transport = 'udp' } = destination;
    return {
      uri: uri === undefined ? callee + (transport === 'udp' ? '' : `;transport=${transport}`) : checked(uri),
      to: formatNameAddress(callee, to.displayName),
      from: `${caller};tag=${randomToken()}`,
      routes: routes.map((route) => `<${checked(route)}>`),
    };
  }
}

function uriOf({ user, host }: Party, fallback: Hop): string {
  return formatSipUri(
    host === undefined ? { user, host: fallback.address, port: fallback.port } : { user, host },
  );
}

function checked(uri: string): string {
  if (unlessMalformed(() => parseUri(uri)) && !uri.includes('\0')) return uri;
  throw new SipWriteError(`${JSON.stringify(uri)} is not a URI`);
}
