import { SipParseError } from '../message/errors.js';
import { cut } from '../message/grammar.js';

export type Attribute = readonly [name: string, value: string];

interface Scope {
  /** From the `c=` line. */
  address?: string | undefined;
  readonly attributes: Attribute[];
}

export interface MediaSection extends Scope {
  readonly kind: string;
  readonly port: number;
  readonly protocol: string;
  readonly formats: readonly string[];
}

/** The parts of RFC 8866 that offer and answer depend on. */
export interface SessionDescription extends Scope {
  readonly media: MediaSection[];
}

export interface Origin {
  readonly sessionId: number;
  readonly version: number;
  readonly address: string;
}

/** More than any phone offers. Each is echoed in our answer, so the number is bounded. */
const MAX_MEDIA_LINES = 16;

/** Throws `SipParseError`. Lines that offer and answer do not need are skipped. */
export function parseSdp(text: string): SessionDescription {
  const [version, ...lines] = text.trim().split(/[\r\n]+/);
  if (version?.trim() !== 'v=0') throw new SipParseError('bad_body', 'SDP must start with v=0');
  const description: SessionDescription = { attributes: [], media: [] };
  let scope: Scope = description;
  for (const line of lines) {
    const value = line.slice(2).trim();
    if (line.startsWith('a=')) {
      scope.attributes.push(cut(value, ':'));
    } else if (line.startsWith('c=')) {
      scope.address = value.split(/\s+/)[2];
    } else if (line.startsWith('m=')) {
      if (description.media.length === MAX_MEDIA_LINES)
        throw new SipParseError('bad_body', 'Too many media lines');
      const section = parseMediaLine(value);
      description.media.push(section);
      scope = section;
    }
  }
  return description;
}

export function attributeOf(attributes: readonly Attribute[], wanted: string): string | undefined {
  return attributes.find(([name]) => name === wanted)?.[1];
}

export function formatSdp(origin: Origin, media: readonly MediaSection[]): string {
  const address = `IN ${origin.address.includes(':') ? 'IP6' : 'IP4'} ${origin.address}`;
  let text = `v=0\r\no=- ${origin.sessionId} ${origin.version} ${address}\r\ns=-\r\nc=${address}\r\nt=0 0\r\n`;
  for (const { kind, port, protocol, formats, attributes } of media) {
    text += `m=${kind} ${port} ${protocol} ${formats.join(' ')}\r\n`;
    for (const [name, value] of attributes) text += value === '' ? `a=${name}\r\n` : `a=${name}:${value}\r\n`;
  }
  return text;
}

function parseMediaLine(value: string): MediaSection {
  const [kind, ports = '', protocol, ...formats] = value.split(/\s+/);
  const [digits] = cut(ports, '/');
  if (!kind || !protocol || !/^\d{1,5}$/.test(digits) || Number(digits) > 65535) {
    throw new SipParseError('bad_body', 'Malformed SDP media line');
  }
  return { kind, port: Number(digits), protocol, formats, attributes: [] };
}
