import { isIP } from 'node:net';
import { Authenticator } from '../auth/authenticator.js';
import type { Credentials } from '../auth/digest.js';
import { createRequest, randomToken } from '../message/compose.js';
import { unlessMalformed } from '../message/errors.js';
import type { HeaderLine } from '../message/headers.js';
import type { SipResponse } from '../message/message.js';
import { parseNameAddress } from '../message/name-address.js';
import { formatSipUri, parseUri } from '../message/uri.js';
import type { Exchanges } from '../transaction/exchanges.js';
import type { Hop } from '../transport/hop.js';
import { uriOf } from '../transport/local-addresses.js';
import type { TransportLayer } from '../transport/transport-layer.js';
import { sameFlow, type Flow } from '../transport/transport.js';
import { secondsIn } from './register-request.js';

/** A registrar that asks for more than this is taken to have refused. */
const MAX_EXPIRES_SECS = 86_400;

export interface BindingOptions {
  /** The address of record is `user@domain`. */
  readonly user: string;
  readonly domain: string;
  /** For the Request-URI, when the domain is the registrar's own host. */
  readonly port?: number | undefined;
  readonly credentials?: Credentials | undefined;
  readonly expiresSecs: number;
  /** Parameters for our Contact, which come back in the Request-URI of each call. */
  readonly contactParams?: Readonly<Record<string, string>>;
}

export type BindResult =
  | { readonly bound: true; readonly expiresSecs: number; readonly behindNat: boolean }
  | {
      readonly bound: false;
      readonly error: string;
      readonly status?: number;
      readonly retryAfterSecs?: number;
    };

/** RFC 3261 §10.2: the REGISTER requests for one address of record. Each method sends a bounded number. */
export class Binding {
  private readonly callId = randomToken();
  private readonly fromTag = randomToken();
  private cseq = 0;
  private expiresSecs: number;
  /** Where the registrar last saw us. */
  private seenAs: Flow | undefined;
  /** The Contact that the registrar holds. */
  private contact: string | undefined;

  constructor(
    private readonly wire: { transport: TransportLayer; exchanges: Exchanges },
    private readonly options: BindingOptions,
  ) {
    this.expiresSecs = options.expiresSecs;
  }

  async bind(hop: Hop & Flow, timeoutMs: number): Promise<BindResult> {
    const local = this.wire.transport.local.facing(hop);
    let [lengthened, moved] = [false, false];
    for (;;) {
      const claimed = this.seenAs ?? local;
      const contact = uriOf(claimed, this.options.user, this.options.contactParams);
      const response = await this.send(hop, contact, this.expiresSecs, timeoutMs);
      if (response instanceof Error) return { bound: false, error: response.message };

      const { status, headers } = response;
      const minSecs = secondsIn(headers.get('Min-Expires')) ?? 0;
      if (status === 423 && !lengthened && minSecs > this.expiresSecs && minSecs <= MAX_EXPIRES_SECS) {
        [lengthened, this.expiresSecs] = [true, minSecs];
        continue;
      }
      if (status >= 300) {
        const retryAfterSecs = secondsIn(/^\d+/.exec(headers.get('Retry-After') ?? '')?.[0]);
        return { bound: false, status, error: `${status} ${response.phrase.slice(0, 100)}`, retryAfterSecs };
      }
      this.contact = contact;
      this.seenAs = sourceIn(response, local);
      if (!moved && !sameFlow(this.seenAs, claimed)) {
        moved = true;
        continue;
      }
      const expiresSecs = Math.min(grantedIn(response, contact) ?? this.expiresSecs, this.expiresSecs);
      if (expiresSecs === 0) return { bound: false, status, error: 'The registrar granted no time' };
      return { bound: true, expiresSecs, behindNat: !sameFlow(this.seenAs, local) };
    }
  }

  async unbind(hop: Hop & Flow, timeoutMs: number): Promise<void> {
    if (this.contact !== undefined) await this.send(hop, this.contact, 0, timeoutMs);
  }

  private async send(
    hop: Hop,
    contact: string,
    secs: number,
    timeoutMs: number,
  ): Promise<SipResponse | Error> {
    const { transport, exchanges } = this.wire;
    const { user, domain: host, port, credentials } = this.options;
    const to = `<${formatSipUri({ user, host })}>`;
    const fields = { method: 'REGISTER', uri: formatSipUri({ host, port }), to, callId: this.callId };
    const headers: HeaderLine[] = [['Contact', `<${contact}>;expires=${secs}`]];
    if (this.contact !== undefined && this.contact !== contact) {
      headers.push(['Contact', `<${this.contact}>;expires=0`]);
    }
    headers.push(['Expires', String(secs)]);
    const link = transport.linkTo(hop);
    const authenticator = new Authenticator(credentials);
    for (;;) {
      const changing = { via: transport.newVia(), from: `${to};tag=${this.fromTag}`, cseq: ++this.cseq };
      const request = createRequest({ ...fields, ...changing }, { headers });
      authenticator.sign(request);
      const response = await exchanges.send(request, link, timeoutMs);
      if (response instanceof Error || !authenticator.takeChallenge(response)) return response;
    }
  }
}

/** RFC 3581 §4: the address and port that our request came from, as the registrar saw it. */
function sourceIn({ via }: SipResponse, local: Flow): Flow {
  const address = via.params.get('received') ?? '';
  const port = secondsIn(via.params.get('rport')) ?? 0;
  return {
    transport: local.transport,
    address: isIP(address) && !address.includes('%') ? address : local.address,
    port: port > 0 && port <= 65_535 ? port : local.port,
  };
}

/** RFC 3261 §10.2.4. A registrar may have rewritten our address, so failing that, our user will do. */
function grantedIn({ headers }: SipResponse, contact: string): number | undefined {
  const ours = parseUri(contact);
  const listed = headers
    .list('Contact')
    .flatMap((value) => unlessMalformed(() => parseNameAddress(value)) ?? []);
  const named = listed.filter(({ uri }) => uri.user === ours.user);
  const match = named.find(({ uri }) => uri.host === ours.host && uri.port === ours.port) ?? named[0];
  return secondsIn(match?.params.get('expires')) ?? secondsIn(headers.get('Expires'));
}
