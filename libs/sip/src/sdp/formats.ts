import { cut } from '../message/grammar.js';
import type { MediaSection } from './description.js';

export type Codec = 'PCMU' | 'PCMA' | 'G722' | 'opus';

/** The payload types of one stream that we use. */
export interface Formats {
  readonly codec: Codec;
  readonly payloadType: number;
  readonly dtmfPayloadType: number | undefined;
  /** Only where it is not the codec's: many phones have Opus, but telephone events at 8 kHz alone. */
  readonly dtmfClockRateHz?: number;
}

/** By payload type, as `a=rtpmap` spells them. */
export type Encodings = ReadonlyMap<number, string>;

const NARROWBAND_CLOCK_HZ = 8000;

/** RFC 3551 §6, where G.722 has an 8 kHz clock; and RFC 7587 §7, where Opus is always "/48000/2". */
const CODECS: Readonly<Record<Codec, { encoding: string; clockRateHz: number; usualType: number }>> = {
  PCMU: { encoding: 'PCMU/8000', clockRateHz: NARROWBAND_CLOCK_HZ, usualType: 0 },
  PCMA: { encoding: 'PCMA/8000', clockRateHz: NARROWBAND_CLOCK_HZ, usualType: 8 },
  G722: { encoding: 'G722/8000', clockRateHz: NARROWBAND_CLOCK_HZ, usualType: 9 },
  opus: { encoding: 'opus/48000/2', clockRateHz: 48_000, usualType: 111 },
};
const FIRST_DYNAMIC_TYPE = 96;
const USUAL_DTMF_TYPE = 101;

/** Transcoding costs CPU and the telephone network is narrowband, so G.711 leads unless we know better. */
const USUAL_ORDER: readonly Codec[] = ['PCMU', 'PCMA', 'G722', 'opus'];

export interface CodecOptions {
  /** Put G.722 first in our offer. */
  readonly wideband?: boolean | undefined;
  /** Offer and accept nothing else, as a carrier of the telephone network does. */
  readonly g711Only?: boolean | undefined;
}

/** Those that we take, in the order that we offer them. */
export function codecsFor({ wideband, g711Only }: CodecOptions): readonly Codec[] {
  if (g711Only) return ['PCMU', 'PCMA'];
  return wideband ? ['G722', 'PCMU', 'PCMA', 'opus'] : USUAL_ORDER;
}

/** The codecs that we know, in the peer's order, each with telephone-event at its clock. */
export function usableFormats(section: MediaSection): Formats[] {
  const listed = encodingsOf(section);
  return [...listed].flatMap(([payloadType, encoding]): Formats[] => {
    const codec = USUAL_ORDER.find((known) => isSame(CODECS[known].encoding, encoding));
    if (!codec) return [];
    const dtmfPayloadType = typeOf(listed, eventsAt(CODECS[codec].clockRateHz));
    const narrowband = typeOf(listed, eventsAt(NARROWBAND_CLOCK_HZ));
    return dtmfPayloadType === undefined && narrowband !== undefined
      ? [{ codec, payloadType, dtmfPayloadType: narrowband, dtmfClockRateHz: NARROWBAND_CLOCK_HZ }]
      : [{ codec, payloadType, dtmfPayloadType }];
  });
}

/** All that we can do. RFC 3264 §8.3.2: a later offer keeps the payload types that the session has used. */
export function offeredEncodings(codecs: readonly Codec[], current: Formats | undefined): Encodings {
  const kept = current ? answeredEncodings(current) : new Map<number, string>();
  const offered = new Map<number, string>();
  const add = (encoding: string, usualType: number): void => {
    if (typeOf(offered, encoding) !== undefined) return;
    let type = usualType;
    while (offered.has(type) || kept.has(type)) type = Math.max(type + 1, FIRST_DYNAMIC_TYPE);
    offered.set(typeOf(kept, encoding) ?? type, encoding);
  };
  for (const codec of current ? [current.codec, ...codecs] : codecs)
    add(CODECS[codec].encoding, CODECS[codec].usualType);
  for (const codec of codecs) add(eventsAt(CODECS[codec].clockRateHz), USUAL_DTMF_TYPE);
  return offered;
}

/** One codec only, so that the peer cannot change to another without asking. */
export function answeredEncodings(formats: Formats): Encodings {
  const answered = new Map([[formats.payloadType, CODECS[formats.codec].encoding]]);
  return formats.dtmfPayloadType === undefined
    ? answered
    : answered.set(formats.dtmfPayloadType, eventsOf(formats));
}

/**
 * Our numbers for these formats, if the peer's differ. RFC 3264 §5.1 has the peer send with ours, and many
 * send with their own.
 */
export function otherTypesIn(
  ours: Encodings,
  formats: Formats,
): Pick<Formats, 'payloadType' | 'dtmfPayloadType'> | undefined {
  const payloadType = typeOf(ours, CODECS[formats.codec].encoding) ?? formats.payloadType;
  const dtmfPayloadType = formats.dtmfPayloadType === undefined ? undefined : typeOf(ours, eventsOf(formats));
  const differ = payloadType !== formats.payloadType || dtmfPayloadType !== formats.dtmfPayloadType;
  return differ ? { payloadType, dtmfPayloadType } : undefined;
}

/** What `a=fmtp` says of an encoding. */
export function parametersOf(encoding: string): string | undefined {
  if (encoding === CODECS.opus.encoding) return 'maxplaybackrate=16000;useinbandfec=1';
  return encoding.startsWith('telephone-event/') ? '0-15' : undefined;
}

function eventsAt(clockRateHz: number): string {
  return `telephone-event/${clockRateHz}`;
}

function eventsOf({ codec, dtmfClockRateHz = CODECS[codec].clockRateHz }: Formats): string {
  return eventsAt(dtmfClockRateHz);
}

function typeOf(encodings: Encodings, wanted: string): number | undefined {
  for (const [type, encoding] of encodings) if (isSame(wanted, encoding)) return type;
  return undefined;
}

/** RFC 8866 §6.6: the case does not matter, and one channel need not be stated. */
function isSame(ours: string, theirs: string): boolean {
  return ours.toLowerCase() === theirs.toLowerCase().replace(/\/1$/, '');
}

function encodingsOf({ formats, attributes }: MediaSection): Encodings {
  const mapped = new Map<number, string>();
  for (const { usualType, encoding } of Object.values(CODECS)) {
    if (usualType < FIRST_DYNAMIC_TYPE) mapped.set(usualType, encoding);
  }
  for (const [name, value] of attributes) {
    if (name !== 'rtpmap') continue;
    const [type, encoding] = cut(value.trim(), ' ');
    mapped.set(Number(type), encoding.trim());
  }
  const types = formats.map(Number).filter((type) => Number.isInteger(type) && type >= 0 && type <= 127);
  return new Map(types.map((type) => [type, mapped.get(type) ?? '']));
}
