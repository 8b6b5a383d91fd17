import { isIP } from 'node:net';
import { cut } from '../message/grammar.js';
import type { Endpoint } from '../transport/transport.js';
import { attributeOf, type Attribute, type SessionDescription } from './description.js';
import { chooseFormats, type Formats } from './formats.js';
import { usableKeys, type SdesKey, type Suite } from './sdes.js';

export type IpVersion = 4 | 6;

/** The result of one offer and answer. */
export interface NegotiatedMedia extends Formats {
  /** Always an IP address. It is the unspecified one only while `sending` is false. */
  readonly remote: Endpoint;
  /** Our own number for telephone-event. A peer that answers with another may send with either (RFC 3264 §5.1). */
  readonly ownDtmfPayloadType: number | undefined;
  readonly ptimeMs: number;
  /** Whether we may send. It is false while the peer has us on hold. */
  readonly sending: boolean;
  /** Whether the peer is to send. It is false while we have it on hold. */
  readonly receiving: boolean;
  /** The peer asked for sendonly or inactive, or gave no address. */
  readonly heldByPeer: boolean;
  /** Always on the host of `remote`, so that one check of an address covers all that a leg sends. */
  readonly rtcp: Endpoint | 'mux';
  /** Each key is a master key and then its salt, 30 bytes in all. */
  readonly srtp:
    { readonly suite: Suite; readonly localKey: Uint8Array; readonly remoteKey: Uint8Array } | undefined;
}

/** A peer's description, and the stream in it that we can use. */
export interface PeerAudio {
  readonly description: SessionDescription;
  readonly index: number;
  readonly protocol: string;
  readonly ipVersion: IpVersion;
  readonly remote: Endpoint;
  readonly formats: Formats;
  readonly ptimeMs: number;
  readonly sends: boolean;
  readonly receives: boolean;
  readonly rtcpPort: number;
  readonly rtcpMux: boolean;
  readonly keys: readonly SdesKey[];
}

export const DEFAULT_PTIME_MS = 20;

const PTIMES_MS = [60, 50, 40, 30, 20, 10];
const DIRECTIONS = new Set(['sendrecv', 'sendonly', 'recvonly', 'inactive']);
const RTP_PROFILE = /^RTP\/S?AVPF?$/;
const MAX_PORT = 65535;

/** The first audio stream that we can use, an encrypted one before any other. */
export function chooseAudio(description: SessionDescription, ipVersion?: IpVersion): PeerAudio | undefined {
  const usable = description.media.flatMap((_, index) => readAudio(description, index, ipVersion) ?? []);
  return usable.find(({ keys }) => keys.length > 0) ?? usable[0];
}

/** Keys on a plain profile are an invitation (RFC 8643). On one of these they are a condition. */
export function isSecureProfile(protocol: string): boolean {
  return protocol.startsWith('RTP/SAVP');
}

function readAudio(
  description: SessionDescription,
  index: number,
  wanted?: IpVersion,
): PeerAudio | undefined {
  const section = description.media[index];
  if (section?.kind !== 'audio' || section.port === 0) return undefined;
  const protocol = section.protocol.toUpperCase();
  const address = section.address ?? description.address ?? '';
  const family = isIP(address);
  // RFC 3264 §8.4: the older way to put a call on hold.
  const nowhere = address === '0.0.0.0' || address === '::';
  if (!RTP_PROFILE.test(protocol) || family === 0) return undefined;
  if (wanted !== undefined && family !== wanted && !nowhere) return undefined;
  const formats = chooseFormats(section);
  const keys = usableKeys(section.attributes);
  if (!formats || (isSecureProfile(protocol) && keys.length === 0)) return undefined;

  const attributes = [...section.attributes, ...description.attributes];
  const direction = attributes.find(([name]) => DIRECTIONS.has(name))?.[0] ?? 'sendrecv';
  return {
    description,
    index,
    protocol,
    ipVersion: wanted ?? (family === 6 ? 6 : 4),
    remote: { address, port: section.port },
    formats,
    ptimeMs: choosePtime(attributes),
    sends: direction === 'sendrecv' || direction === 'sendonly',
    receives: !nowhere && (direction === 'sendrecv' || direction === 'recvonly'),
    rtcpPort: declaredRtcpPort(section.attributes) ?? Math.min(section.port + 1, MAX_PORT),
    rtcpMux: attributeOf(section.attributes, 'rtcp-mux') !== undefined,
    keys,
  };
}

/** RFC 3605 §2.1. */
function declaredRtcpPort(attributes: readonly Attribute[]): number | undefined {
  const port = Number(cut(attributeOf(attributes, 'rtcp')?.trim() ?? '', ' ')[0]);
  return Number.isInteger(port) && port > 0 && port <= MAX_PORT ? port : undefined;
}

function choosePtime(attributes: readonly Attribute[]): number {
  const askedMs = Number(attributeOf(attributes, 'ptime'));
  const wantedMs = PTIMES_MS.includes(askedMs) ? askedMs : DEFAULT_PTIME_MS;
  const limitMs = Math.min(wantedMs, Number(attributeOf(attributes, 'maxptime')) || Infinity);
  return PTIMES_MS.find((ptimeMs) => ptimeMs <= limitMs) ?? DEFAULT_PTIME_MS;
}
