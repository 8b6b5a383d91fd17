import { findSdp } from '../message/body.js';
import { unlessMalformed } from '../message/errors.js';
import { cut } from '../message/grammar.js';
import type { HeaderLine, Headers } from '../message/headers.js';
import { readHeaders, splitSection } from '../message/parse.js';
import { phraseFor } from '../message/status.js';
import { parseSdp, type Attribute, type MediaSection } from '../sdp/description.js';

const METHODS = /^(?:INVITE|ACK|CANCEL|BYE|UPDATE|PRACK|INFO|REFER|NOTIFY|OPTIONS|MESSAGE|SUBSCRIBE)$/;

/** Of each header, only what its pattern matches is shown. None can match free text. */
const HEADERS = Object.entries({
  Require: /\b(?:100rel|timer)\b/i,
  'Session-Expires': /^\d{1,6}(?:;refresher=ua[cs])?/i,
  'Min-SE': /^\d{1,6}/,
  'Retry-After': /^\d{1,6}/,
  Reason: /^Q\.850 ?; ?cause=\d{1,3}/i,
  'Subscription-State': /^(?:active|pending|terminated)/i,
});

const ATTRIBUTES = new Map(
  Object.entries({
    rtpmap: /^\d{1,3} (?:PCM[UA]|G72[29]|opus|AMR(?:-WB)?|GSM|iLBC|CN|telephone-event)\/\d{4,5}(?:\/[12])?/i,
    crypto: /^\d{1,2} AES_CM_128_HMAC_SHA1_(?:80|32)/,
    ptime: /^\d{1,3}$/,
    ...Object.fromEntries(
      ['sendrecv', 'sendonly', 'recvonly', 'inactive', 'rtcp-mux'].map((name) => [name, /^$/]),
    ),
  }),
);
const KINDS = /^(?:audio|video|image)$/;
const PROTOCOLS = /^(?:RTP\/S?AVPF?|UDPTL)$/i;
const BODY_LINES = /^(?:Signal ?= ?(?:1[0-6]|[\d*#A-D])|Duration ?= ?\d{1,5}|SIP\/2\.0 \d{3})/i;
/** RFC 863's discard port stands in for a real one. */
const ANY_PORT = 9;

/** What an outline says in place of the addresses that it leaves out. */
export interface StandIns {
  /** The URIs of the side that sent the request, and of the side that it went to. */
  readonly requester: string;
  readonly responder: string;
  /** The host of the side that wrote this message. */
  readonly authorHost: string;
}

/**
 * What a message says of the call, with nothing that could tell who sent it or where it went. It is written
 * afresh from numbers and fixed words, so a header that nobody has thought of cannot get through.
 */
export function outlineOf(message: string, { requester, responder, authorHost }: StandIns): string {
  // The empty line is for a message that was cut before its own.
  const { lines, rest } = splitSection(Buffer.from(`${message}\r\n\r\n`));
  const [first = '', ...headerLines] = lines;
  const { headers } = readHeaders(headerLines);
  const status = /^SIP\/2\.0 (\d{3})/i.exec(first)?.[1];
  const [, sequence, method = cut(first, ' ')[0]] =
    /^(\d{1,10})\s+(\S+)$/.exec(headers.get('CSeq') ?? '') ?? [];
  const shownMethod = METHODS.test(method) ? method : 'UNKNOWN';
  const shown: HeaderLine[] = [
    ['From', `<${requester}>`],
    ['To', `<${responder}>`],
    ['CSeq', `${sequence ?? 0} ${shownMethod}`],
    ...HEADERS.flatMap(([name, pattern]): HeaderLine[] => {
      const value = pattern.exec(headers.get(name) ?? '')?.[0];
      return value === undefined ? [] : [[name, value]];
    }),
  ];
  return [
    status ? `SIP/2.0 ${status} ${phraseFor(Number(status))}` : `${shownMethod} ${responder} SIP/2.0`,
    ...shown.map(([name, value]) => `${name}: ${value}`),
    '',
    ...outlineBody(headers, rest, authorHost),
    '',
  ].join('\r\n');
}

function outlineBody(headers: Headers, body: Buffer, host: string): string[] {
  const description = unlessMalformed(() => {
    const sdp = findSdp({ headers, body });
    return sdp === undefined ? undefined : parseSdp(sdp);
  });
  if (!description)
    return body
      .toString()
      .split('\n', 8)
      .flatMap((line) => BODY_LINES.exec(line)?.[0] ?? []);
  const { attributes, media } = description;
  return ['v=0', `c=IN IP4 ${host}`, ...outlineAttributes(attributes), ...media.flatMap(outlineSection)];
}

function outlineSection({ kind, port, protocol, formats, attributes }: MediaSection): string[] {
  if (!KINDS.test(kind) || !PROTOCOLS.test(protocol)) return [];
  const types = formats.filter((format) => /^(?:\d{1,3}|t38)$/.test(format));
  return [['m=' + kind, port && ANY_PORT, protocol, ...types].join(' '), ...outlineAttributes(attributes)];
}

function outlineAttributes(attributes: readonly Attribute[]): string[] {
  return attributes.flatMap(([name, value]) => {
    const shown = ATTRIBUTES.get(name)?.exec(value)?.[0];
    if (shown === undefined) return [];
    return shown === '' ? `a=${name}` : `a=${name}:${shown}`;
  });
}
