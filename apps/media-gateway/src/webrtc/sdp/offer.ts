import { attributeOf, type Formats, type MediaSection, parseSdp, usableFormats } from '#sip';
import type { Fingerprint } from '../peers/protocol.js';
import { SignalingError } from '../signaling/messages.js';

const PROTOCOLS = ['UDP/TLS/RTP/SAVPF', 'UDP/TLS/RTP/SAVP'];
const DIRECTIONS = ['sendrecv', 'sendonly', 'recvonly', 'inactive'];
const FINGERPRINT = /^sha-(256|384|512) ((?:[\da-f]{2}:){31,63}[\da-f]{2})$/i;
const MAX_FINGERPRINTS = 8;

/** What we use of a page's offer. Its addresses and candidates are no part of that. The directions are ours. */
export interface Offer {
  readonly sections: readonly MediaSection[];
  /** The one of `sections` that we take. */
  readonly audio: MediaSection;
  readonly isBundled: boolean;
  readonly formats: Formats;
  readonly ufrag: string;
  readonly fingerprints: readonly Fingerprint[];
  readonly sending: boolean;
  readonly receiving: boolean;
}

/** RFC 9429 §5.8. Throws a `SignalingError` that says what is wrong. */
export function readOffer(sdp: string): Offer {
  const session = parse(sdp);
  const audio = session.media.find(({ kind, port }) => kind === 'audio' && port !== 0);
  if (!audio) throw invalid('has no audio');
  if (!PROTOCOLS.includes(audio.protocol)) throw invalid('must use UDP/TLS/RTP/SAVPF');
  const [formats] = usableFormats(audio);
  if (!formats) throw invalid('has none of Opus, G.722, PCMU and PCMA');

  const attributes = [...audio.attributes, ...session.attributes];
  const valuesOf = (wanted: string): string[] =>
    attributes.flatMap(([name, value]) => (name === wanted ? value : []));
  const ufrag = attributeOf(attributes, 'ice-ufrag');
  if (!ufrag || !attributeOf(attributes, 'ice-pwd')) throw invalid('has no a=ice-ufrag and a=ice-pwd');
  if (valuesOf('ice-lite').length > 0) throw invalid('must come from a full ICE agent, since ours is lite');
  if (valuesOf('rtcp-mux').length === 0) throw invalid('has no a=rtcp-mux');
  if (attributeOf(attributes, 'setup') === 'passive') throw invalid('must have a=setup:actpass or active');
  const fingerprints = valuesOf('fingerprint').flatMap(readFingerprint).slice(0, MAX_FINGERPRINTS);
  if (fingerprints.length === 0) throw invalid('has no a=fingerprint in SHA-256, SHA-384 or SHA-512');

  const mid = attributeOf(audio.attributes, 'mid');
  const groups = valuesOf('group').map((group) => group.split(' '));
  const direction = attributes.find(([name]) => DIRECTIONS.includes(name))?.[0] ?? 'sendrecv';
  return {
    sections: session.media,
    audio,
    isBundled: groups.some(([kind, ...mids]) => kind === 'BUNDLE' && mids.some((one) => one === mid)),
    formats,
    ufrag,
    fingerprints,
    sending: direction === 'sendrecv' || direction === 'recvonly',
    receiving: direction === 'sendrecv' || direction === 'sendonly',
  };
}

function parse(sdp: string): ReturnType<typeof parseSdp> {
  try {
    return parseSdp(sdp);
  } catch (error) {
    throw invalid(`cannot be read: ${(error as Error).message}`);
  }
}

function readFingerprint(value: string): Fingerprint[] {
  const [, bits, digest] = FINGERPRINT.exec(value) ?? [];
  return bits && digest ? [{ hash: `sha${bits}`, hex: digest.replaceAll(':', '').toLowerCase() }] : [];
}

function invalid(problem: string): SignalingError {
  return new SignalingError('invalid_sdp', `The offer ${problem}.`);
}
