import { randomInt } from 'node:crypto';
import { isIP } from 'node:net';
import { SipWriteError } from '../message/errors.js';
import type { Endpoint } from '../transport/transport.js';
import {
  DEFAULT_PTIME_MS,
  STATIC_TYPES,
  TELEPHONE_EVENT,
  type NegotiatedMedia,
  type PeerAudio,
} from './audio.js';
import { formatSdp, type Attribute, type MediaSection } from './description.js';

const DTMF_PAYLOAD_TYPE = 101;

/** Our half of offer and answer (RFC 3264), for one audio stream over the life of one session. */
export class LocalDescription {
  private readonly sessionId = randomInt(2 ** 31);
  private version = 0;
  private text = '';
  private answered: PeerAudio | undefined;

  constructor(private readonly rtp: Endpoint) {
    if (!isIP(rtp.address) || !Number.isInteger(rtp.port) || rtp.port < 1 || rtp.port > 65535) {
      throw new SipWriteError('The local RTP endpoint needs an IP address and a port');
    }
  }

  /** RFC 3264 §8: a later offer keeps the media lines and the payload types that the session has used. */
  offer(): string {
    const current = this.answered?.media;
    const formats = new Map<number, string>(current ? [[current.payloadType, current.codec]] : []);
    const add = (type: number, encoding: string): void => {
      if (!formats.has(type) && ![...formats.values()].includes(encoding)) formats.set(type, encoding);
    };
    for (const [type, codec] of STATIC_TYPES) add(type, codec);
    add(current?.dtmfPayloadType ?? DTMF_PAYLOAD_TYPE, TELEPHONE_EVENT);
    return this.describe(this.audio(formats, current?.ptimeMs ?? DEFAULT_PTIME_MS, 'sendrecv'));
  }

  /** One codec only, so that the peer cannot change to another without asking. */
  answer(offer: PeerAudio): string {
    const { payloadType, codec, dtmfPayloadType, ptimeMs } = offer.media;
    const formats = new Map<number, string>([[payloadType, codec]]);
    if (dtmfPayloadType !== undefined) formats.set(dtmfPayloadType, TELEPHONE_EVENT);
    this.answered = offer;
    return this.describe(this.audio(formats, ptimeMs, directionOf(offer.media)));
  }

  private audio(formats: ReadonlyMap<number, string>, ptimeMs: number, direction: string): MediaSection {
    const attributes: Attribute[] = [];
    for (const [type, encoding] of formats) {
      attributes.push(['rtpmap', `${type} ${encoding}/8000`]);
      if (encoding === TELEPHONE_EVENT) attributes.push(['fmtp', `${type} 0-15`]);
    }
    attributes.push(['ptime', String(ptimeMs)], [direction, '']);
    const types = [...formats.keys()].map(String);
    return { kind: 'audio', port: this.rtp.port, protocol: 'RTP/AVP', formats: types, attributes };
  }

  /** RFC 3264 §8: the version goes up by one when anything changes, and only then. */
  private describe(audio: MediaSection): string {
    const { answered, sessionId } = this;
    const media = answered?.description.media.map((section, index) =>
      index === answered.index ? audio : refused(section),
    ) ?? [audio];
    const format = (): string =>
      formatSdp({ sessionId, version: this.version, address: this.rtp.address }, media);
    if (this.text === '' || format() !== this.text) {
      this.version++;
      this.text = format();
    }
    return this.text;
  }
}

/** RFC 3264 §6. */
function refused({ kind, protocol, formats }: MediaSection): MediaSection {
  return { kind, port: 0, protocol, formats: [formats[0] ?? '0'], attributes: [] };
}

function directionOf({ sending, receiving }: NegotiatedMedia): string {
  if (sending) return receiving ? 'sendrecv' : 'sendonly';
  return receiving ? 'recvonly' : 'inactive';
}
