import type { Attribute, MediaSection } from './description.js';
import { type Encodings, parametersOf } from './formats.js';
import { formatKey, type SdesKey } from './sdes.js';

/** What one of our offers or answers says of the audio stream. */
export interface LocalAudio {
  readonly protocol: string;
  readonly encodings: Encodings;
  readonly ptimeMs: number;
  readonly sends: boolean;
  readonly receives: boolean;
  /** We have put the peer on hold, which is not the only reason for not receiving. */
  readonly holding: boolean;
  readonly rtcpMux: boolean;
  readonly keys: readonly SdesKey[];
}

export function audioSection(audio: LocalAudio, port: number): MediaSection {
  const attributes: Attribute[] = [];
  for (const [type, encoding] of audio.encodings) {
    attributes.push(['rtpmap', `${type} ${encoding}`]);
    const parameters = parametersOf(encoding);
    if (parameters) attributes.push(['fmtp', `${type} ${parameters}`]);
  }
  attributes.push(...audio.keys.map(formatKey));
  if (audio.rtcpMux) attributes.push(['rtcp-mux', '']);
  attributes.push(['ptime', String(audio.ptimeMs)], [directionOf(audio), '']);
  const formats = [...audio.encodings.keys()].map(String);
  return { kind: 'audio', port, protocol: audio.protocol, formats, attributes };
}

/** RFC 3264 §6. */
export function refusedSection({ kind, protocol, formats }: MediaSection): MediaSection {
  return { kind, port: 0, protocol, formats: [formats[0] ?? '0'], attributes: [] };
}

function directionOf({ sends, receives }: LocalAudio): string {
  if (sends) return receives ? 'sendrecv' : 'sendonly';
  return receives ? 'recvonly' : 'inactive';
}
