import { SipParseError } from './errors.js';
import { closingQuote, cut, parseParams, quote, unquote, type Params } from './grammar.js';
import { parseUri, type Uri } from './uri.js';

/** One value of From, To, Contact, Route or Record-Route (RFC 3261 §20.10). */
export interface NameAddress {
  readonly displayName: string | undefined;
  readonly uri: Uri;
  /** The URI as the peer wrote it, which is how it must be sent back. */
  readonly uriText: string;
  readonly params: Params;
}

export function parseNameAddress(text: string): NameAddress {
  const nameEnd = text.startsWith('"') ? closingQuote(text, 0) : 0;
  if (nameEnd < 0) throw new SipParseError('bad_header', 'Unclosed quote in an address');
  const open = text.indexOf('<', nameEnd);
  // A bare URI may be followed by a quoted parameter that holds brackets: +sip.instance="<urn:…>".
  if (open < 0 || (nameEnd === 0 && text[open - 1] === '"')) {
    const [uriText, params] = cut(text, ';');
    return build('', uriText, params);
  }
  const close = text.indexOf('>', open);
  if (close < 0) throw new SipParseError('bad_header', 'Unclosed bracket in an address');
  return build(unquote(text.slice(0, open).trim()), text.slice(open + 1, close), text.slice(close + 1));
}

export function formatNameAddress(uriText: string, displayName?: string): string {
  return displayName ? `${quote(displayName)} <${uriText}>` : `<${uriText}>`;
}

function build(name: string, paddedUri: string, params: string): NameAddress {
  const uriText = paddedUri.trim();
  const displayName = name === '' ? undefined : name;
  return { displayName, uri: parseUri(uriText), uriText, params: parseParams(params) };
}
