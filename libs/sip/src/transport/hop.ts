import { SipParseError } from '../message/errors.js';
import { parseUri } from '../message/uri.js';
import { TRANSPORT_NAMES, type Flow, type TransportName } from './transport.js';

interface TlsOptions {
  /** The name that the certificate must bear. By default, the hop's address. */
  readonly serverName?: string | undefined;
  /** In PEM. It takes the place of the system's authorities. */
  readonly ca?: string | undefined;
}

/** Where to send. An `Endpoint` or a `Flow` is one. */
export interface Hop {
  /** An IP address or a host name. */
  readonly address: string;
  /** Without one, SRV records decide, and then the transport's default. */
  readonly port?: number | undefined;
  /** The default is UDP. */
  readonly transport?: TransportName | undefined;
  readonly tls?: TlsOptions | undefined;
  /** A connection to send on for as long as it is open. */
  readonly reuse?: Flow | undefined;
  /** Fail rather than open a connection. */
  readonly existingOnly?: boolean | undefined;
}

/** RFC 3263 §4.1. Throws `SipParseError` for a URI that names no host or an unknown transport. */
export function hopOfUri(text: string): Hop {
  const { scheme, host, port, params } = parseUri(text);
  const named = params.get('transport')?.toLowerCase() ?? 'udp';
  const transport = TRANSPORT_NAMES.find((name) => name === named);
  if (host === '') throw new SipParseError('bad_uri', 'Not a SIP URI');
  if (!transport) throw new SipParseError('bad_uri', 'Unsupported transport');
  if (scheme === 'sip') return { address: host, port, transport };
  return { address: host, port, transport: transport.startsWith('ws') ? 'wss' : 'tls' };
}
