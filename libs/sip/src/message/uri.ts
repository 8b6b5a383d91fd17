import { isIPv6 } from 'node:net';
import { SipParseError, SipWriteError } from './errors.js';
import { cut, formatParams, NO_PARAMS, parseParams, type Params } from './grammar.js';

export interface HostPort {
  /** In lower case. An IPv6 literal has no brackets. */
  readonly host: string;
  readonly port?: number | undefined;
}

/** A password and `?headers` are not kept. Only `sip` and `sips` URIs have a host; for the rest it is ''. */
export interface Uri extends HostPort {
  /** In lower case. */
  readonly scheme: string;
  /** Unescaped and without its own parameters (`;npdi`). The number, for a `tel` URI. */
  readonly user?: string | undefined;
  readonly params: Params;
}

const URI = /^([a-z][a-z\d+.-]*):([^\s<>"]+)$/i;
/** Nearly every URI has this shape, and needs no unescaping or change of case. */
const PLAIN_URI = /^sip:(?:([\w.+-]+)@)?([a-z\d.-]{1,253})(?::([1-9]\d{0,4}))?$/;
const HOST_PORT = /^(?:\[([\da-f:.]+)\]|([\w.-]{1,253}))(?::(\d{1,5}))?$/i;
const NEEDS_ESCAPE = /[^\w.!~*'()+=$&-]/gu;

export function parseUri(text: string): Uri {
  const plain = PLAIN_URI.exec(text);
  const port = plain?.[3] === undefined ? undefined : Number(plain[3]);
  if (plain?.[2] === undefined || (port ?? 0) > 65535) return parseAnyUri(text);
  return { scheme: 'sip', user: plain[1], host: plain[2], port, params: NO_PARAMS };
}

function parseAnyUri(text: string): Uri {
  const [, rawScheme, rest] = URI.exec(text) ?? [];
  if (rawScheme === undefined || rest === undefined) throw new SipParseError('bad_uri', 'Malformed URI');
  const scheme = rawScheme.toLowerCase();
  if (scheme !== 'sip' && scheme !== 'sips') {
    const [subscriber, params] = cut(rest, ';');
    const user = scheme === 'tel' ? unescapeUser(subscriber) : undefined;
    return { scheme, user, host: '', params: parseParams(params) };
  }
  const at = rest.indexOf('@');
  const user = at < 0 ? undefined : unescapeUser(cut(cut(rest.slice(0, at), ':')[0], ';')[0]);
  const [hostPort, params] = cut(cut(rest.slice(at + 1), '?')[0], ';');
  const { host, port } = parseHostPort(hostPort);
  return { scheme, user, host, port, params: parseParams(params) };
}

export function parseHostPort(text: string): HostPort {
  const [, ipv6, name, digits] = HOST_PORT.exec(text) ?? [];
  const host = ipv6 !== undefined && isIPv6(ipv6) ? ipv6 : name;
  const port = digits === undefined ? undefined : Number(digits);
  if (host === undefined || port === 0 || (port ?? 0) > 65535) {
    throw new SipParseError('bad_uri', 'Malformed host or port');
  }
  return { host: host.toLowerCase(), port };
}

export function formatHostPort({ host, port }: HostPort): string {
  const text = (host.includes(':') ? `[${host}]` : host) + (port === undefined ? '' : `:${port}`);
  if (!HOST_PORT.test(text)) throw new SipWriteError(`${JSON.stringify(text)} is not a host and port`);
  return text;
}

export function formatSipUri(uri: HostPort & { user?: string | undefined; params?: Params }): string {
  const user = uri.user ? `${uri.user.replace(NEEDS_ESCAPE, escapeChar)}@` : '';
  return `sip:${user}${formatHostPort(uri)}${uri.params ? formatParams(uri.params) : ''}`;
}

/** The same SIP URI, for another user. */
export function withUser(text: string, user: string): string {
  return formatSipUri({ ...parseUri(text), user });
}

function escapeChar(char: string): string {
  return Buffer.from(char).toString('hex').toUpperCase().replace(/../g, '%$&');
}

function unescapeUser(user: string): string {
  if (!user.includes('%')) return user;
  return user.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}
