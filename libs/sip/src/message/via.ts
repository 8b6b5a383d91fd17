import { SipParseError } from './errors.js';
import { cut, formatParams, parseParams, type Params } from './grammar.js';
import { formatHostPort, parseHostPort, type HostPort } from './uri.js';

/** RFC 3261 §20.42. */
export interface Via extends HostPort {
  readonly protocol: string;
  readonly params: Params;
}

const SENT_PROTOCOL = /^SIP\s*\/\s*2\.0\s*\/\s*([a-z-]+)\s/i;

export function parseVia(text: string): Via {
  const [prefix, protocol] = SENT_PROTOCOL.exec(text) ?? [];
  if (prefix === undefined || protocol === undefined) throw new SipParseError('bad_header', 'Malformed Via');
  const [sentBy, params] = cut(text.slice(prefix.length), ';');
  const { host, port } = parseHostPort(sentBy.replace(/\s/g, ''));
  return { protocol: protocol.toUpperCase(), host, port, params: parseParams(params) };
}

export function formatVia(via: Via): string {
  return `SIP/2.0/${via.protocol} ${formatHostPort(via)}${formatParams(via.params)}`;
}
