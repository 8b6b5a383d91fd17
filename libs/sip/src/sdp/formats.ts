import { cut } from '../message/grammar.js';
import type { MediaSection } from './description.js';

type Codec = 'PCMU' | 'PCMA';

/** The payload types of one stream that we use. */
export interface Formats {
  readonly codec: Codec;
  readonly payloadType: number;
  readonly dtmfPayloadType: number | undefined;
}

/** RFC 3551 §6. */
const STATIC_TYPES: ReadonlyMap<number, Codec> = new Map([
  [0, 'PCMU'],
  [8, 'PCMA'],
]);
const DEFAULT_DTMF_TYPE = 101;
const NARROWBAND_ENCODING = /^([\w-]+)\/8000(?:\/1)?$/;

export const TELEPHONE_EVENT = 'telephone-event';

/** The first G.711 codec in the peer's order, and telephone-event at that codec's clock. */
export function chooseFormats(section: MediaSection): Formats | undefined {
  const formats = encodings(section);
  const [payloadType, codec] = formats.find(isG711) ?? [];
  if (payloadType === undefined || codec === undefined) return undefined;
  const dtmfPayloadType = formats.find(([, name]) => name.toLowerCase() === TELEPHONE_EVENT)?.[0];
  return { codec, payloadType, dtmfPayloadType };
}

/** All that we can do. RFC 3264 §8.3.2: a later offer keeps the payload types that the session has used. */
export function offeredEncodings(current: Formats | undefined): Map<number, string> {
  const offered = new Map<number, string>(current ? [[current.payloadType, current.codec]] : []);
  const add = (type: number, encoding: string): void => {
    if (!offered.has(type) && ![...offered.values()].includes(encoding)) offered.set(type, encoding);
  };
  for (const [type, codec] of STATIC_TYPES) add(type, codec);
  add(current?.dtmfPayloadType ?? DEFAULT_DTMF_TYPE, TELEPHONE_EVENT);
  return offered;
}

/** One codec only, so that the peer cannot change to another without asking. */
export function answeredEncodings({ payloadType, codec, dtmfPayloadType }: Formats): Map<number, string> {
  const answered = new Map<number, string>([[payloadType, codec]]);
  return dtmfPayloadType === undefined ? answered : answered.set(dtmfPayloadType, TELEPHONE_EVENT);
}

export function dtmfTypeIn(encodings: ReadonlyMap<number, string>): number | undefined {
  for (const [type, encoding] of encodings) if (encoding === TELEPHONE_EVENT) return type;
  return undefined;
}

function isG711(format: [number, string]): format is [number, Codec] {
  return format[1] === 'PCMU' || format[1] === 'PCMA';
}

/** Each payload type with its encoding in upper case, or '' when that is not mono at 8 kHz. */
function encodings({ formats, attributes }: MediaSection): [number, string][] {
  const mapped = new Map<number, string>();
  for (const [name, value] of attributes) {
    if (name !== 'rtpmap') continue;
    const [type, encoding] = cut(value.trim(), ' ');
    mapped.set(Number(type), NARROWBAND_ENCODING.exec(encoding.trim())?.[1]?.toUpperCase() ?? '');
  }
  return formats
    .map(Number)
    .filter((type) => Number.isInteger(type) && type >= 0 && type <= 127)
    .map((type) => [type, mapped.get(type) ?? STATIC_TYPES.get(type) ?? '']);
}
