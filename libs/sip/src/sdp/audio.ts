import { isIP } from 'node:net';
import { cut } from '../message/grammar.js';
import type { Endpoint } from '../transport/transport.js';
import type { Attribute, MediaSection, SessionDescription } from './description.js';

export type Codec = 'PCMU' | 'PCMA';

/** The result of one offer and answer. */
export interface NegotiatedMedia {
  /** Always an IP address. It is the unspecified one only while `sending` is false. */
  readonly remote: Endpoint;
  readonly codec: Codec;
  readonly payloadType: number;
  readonly dtmfPayloadType: number | undefined;
  readonly ptimeMs: number;
  /** Whether we may send. It is false while the peer has us on hold. */
  readonly sending: boolean;
  /** Whether the peer says that it will send. */
  readonly receiving: boolean;
  /** The peer asked for sendonly or inactive, or gave no address. */
  readonly heldByPeer: boolean;
  readonly rtcp: Endpoint | 'mux';
  /** Each key is a master key and then its salt, 30 bytes in all. */
  readonly srtp:
    | {
        readonly suite: 'AES_CM_128_HMAC_SHA1_80' | 'AES_CM_128_HMAC_SHA1_32';
        readonly localKey: Uint8Array;
        readonly remoteKey: Uint8Array;
      }
    | undefined;
}

/** A peer's description, and the stream in it that we can use. */
export interface PeerAudio {
  readonly description: SessionDescription;
  readonly index: number;
  readonly media: NegotiatedMedia;
}

/** RFC 3551 §6. */
export const STATIC_TYPES: ReadonlyMap<number, Codec> = new Map([
  [0, 'PCMU'],
  [8, 'PCMA'],
]);
export const DEFAULT_PTIME_MS = 20;
export const TELEPHONE_EVENT = 'telephone-event';

const PTIMES_MS = [60, 50, 40, 30, 20, 10];
const DIRECTIONS = new Set(['sendrecv', 'sendonly', 'recvonly', 'inactive']);
const NARROWBAND_ENCODING = /^([\w-]+)\/8000(?:\/1)?$/;

/** The first plain RTP audio stream with G.711 and an address of our IP version, in the peer's order. */
export function chooseAudio(description: SessionDescription, ipVersion: number): PeerAudio | undefined {
  for (const [index, section] of description.media.entries()) {
    const address = section.address ?? description.address ?? '';
    // RFC 3264 §8.4: the older way to put a call on hold.
    const nowhere = address === '0.0.0.0' || address === '::';
    if (!isOpenAudio(section) || (!nowhere && isIP(address) !== ipVersion)) continue;
    const formats = encodings(section);
    const [payloadType, codec] = formats.find(isG711) ?? [];
    if (payloadType === undefined || codec === undefined) continue;
    const attributes = [...section.attributes, ...description.attributes];
    const direction = attributes.find(([name]) => DIRECTIONS.has(name))?.[0] ?? 'sendrecv';
    const media = {
      remote: { address, port: section.port },
      codec,
      payloadType,
      dtmfPayloadType: formats.find(([, name]) => name.toLowerCase() === TELEPHONE_EVENT)?.[0],
      ptimeMs: choosePtime(attributes),
      sending: !nowhere && (direction === 'sendrecv' || direction === 'recvonly'),
      receiving: direction === 'sendrecv' || direction === 'sendonly',
    };
    return { description, index, media };
  }
  return undefined;
}

function isOpenAudio({ kind, port, protocol }: MediaSection): boolean {
  return kind === 'audio' && port !== 0 && protocol.toUpperCase() === 'RTP/AVP';
}

function isG711(format: [number, string]): format is [number, Codec] {
  return format[1] === 'PCMU' || format[1] === 'PCMA';
}

/** Each payload type with its encoding in upper case, or '' when that is not mono at 8 kHz. */
function encodings({ formats, attributes }: MediaSection): [number, string][] {
  const mapped = new Map<number, string>(STATIC_TYPES);
  for (const [name, value] of attributes) {
    if (name !== 'rtpmap') continue;
    const [type, encoding] = cut(value.trim(), ' ');
    mapped.set(Number(type), NARROWBAND_ENCODING.exec(encoding.trim())?.[1]?.toUpperCase() ?? '');
  }
  return formats
    .map(Number)
    .filter((type) => Number.isInteger(type) && type >= 0 && type <= 127)
    .map((type) => [type, mapped.get(type) ?? '']);
}

function choosePtime(attributes: readonly Attribute[]): number {
  const read = (wanted: string): number => Number(attributes.find(([name]) => name === wanted)?.[1]);
  const askedMs = read('ptime');
  const wantedMs = PTIMES_MS.includes(askedMs) ? askedMs : DEFAULT_PTIME_MS;
  const limitMs = Math.min(wantedMs, read('maxptime') || Infinity);
  return PTIMES_MS.find((ptimeMs) => ptimeMs <= limitMs) ?? DEFAULT_PTIME_MS;
}
