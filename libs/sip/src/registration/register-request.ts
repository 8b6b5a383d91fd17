import { SipParseError } from '../message/errors.js';
import { unquote } from '../message/grammar.js';
import type { HeaderLine } from '../message/headers.js';
import type { SipRequest } from '../message/message.js';
import { parseNameAddress } from '../message/name-address.js';
import type { ServerTransaction } from '../transaction/server-transaction.js';
import type { Flow } from '../transport/transport.js';

const MAX_CONTACTS = 10;
const MAX_CONTACT_LENGTH = 1024;
const MAX_LABEL_LENGTH = 255;

interface RequestedContact {
  readonly uri: string;
  /** From the contact, or else from the Expires header. */
  readonly expiresSecs?: number | undefined;
  /** RFC 5626 §4.1: names the phone, whatever its address. */
  readonly instance?: string | undefined;
}

/** A REGISTER that is well formed, and is owed one of the three answers. */
export interface RegisterRequest {
  readonly source: Flow;
  readonly callId: string;
  readonly cseq: number;
  /** The user of the address of record, in To. */
  readonly aorUser: string;
  readonly userAgent?: string | undefined;
  /** 'all' asks to remove every binding, and an empty list only asks what they are. */
  readonly contacts: 'all' | readonly RequestedContact[];
  /** `bindings` is every one that now stands. */
  accept(bindings: readonly { readonly uri: string; readonly expiresSecs: number }[]): void;
  tooBrief(minSecs: number): void;
  reject(status: number): void;
}

/** RFC 3261 §10.3. Throws `SipParseError`. */
export function readRegister(transaction: ServerTransaction): RegisterRequest {
  const { request, source } = transaction;
  const aorUser = request.to.uri.user;
  if (!aorUser) throw new SipParseError('bad_header', 'To names no user');
  if (request.callId.length > MAX_LABEL_LENGTH) throw new SipParseError('bad_header', 'Call-ID is too long');
  const contacts = contactsOf(request);
  return {
    source,
    callId: request.callId,
    cseq: request.cseq.number,
    aorUser,
    userAgent: request.headers.get('User-Agent')?.slice(0, MAX_LABEL_LENGTH),
    contacts,
    accept(bindings) {
      const headers = bindings.map(({ uri, expiresSecs }): HeaderLine => {
        return ['Contact', `<${uri}>;expires=${expiresSecs}`];
      });
      // Some phones read only the header, and some set their clock from Date.
      const own = contacts === 'all' ? undefined : bindings.find(({ uri }) => uri === contacts[0]?.uri);
      if (own) headers.push(['Expires', String(own.expiresSecs)]);
      transaction.respond(200, { headers: [...headers, ['Date', new Date().toUTCString()]] });
    },
    tooBrief(minSecs) {
      transaction.respond(423, { phrase: 'Interval Too Brief', headers: [['Min-Expires', String(minSecs)]] });
    },
    reject: (status) => transaction.respond(status),
  };
}

/** RFC 3261 §20.19: a value that cannot be read counts as none. */
export function secondsIn(text: string | undefined): number | undefined {
  return text !== undefined && /^\d+$/.test(text) ? Math.min(Number(text), 2 ** 32 - 1) : undefined;
}

function contactsOf({ headers }: SipRequest): RegisterRequest['contacts'] {
  const values = headers.list('Contact');
  const expiresSecs = secondsIn(headers.get('Expires'));
  if (values.includes('*')) {
    if (values.length === 1 && expiresSecs === 0) return 'all';
    throw new SipParseError('bad_header', 'Contact * must stand alone, with Expires 0');
  }
  if (values.length > MAX_CONTACTS) throw new SipParseError('bad_header', 'Too many contacts');
  return values.map((value) => {
    if (value.length > MAX_CONTACT_LENGTH) throw new SipParseError('bad_header', 'Contact is too long');
    const { uri, uriText, params } = parseNameAddress(value);
    if (uri.host === '') throw new SipParseError('bad_uri', 'A contact needs a SIP URI');
    const instance = params.get('+sip.instance');
    return {
      uri: uriText,
      expiresSecs: secondsIn(params.get('expires')) ?? expiresSecs,
      instance: instance === undefined ? undefined : unquote(instance),
    };
  });
}
