import { randomInt } from 'node:crypto';
import { answeredEncodings, attributeOf, type MediaSection, parametersOf } from '#sip';
import type { LocalTransport } from '../peers/protocol.js';
import type { Offer } from './offer.js';

/** RFC 8445 §5.1.2.1, for the first host candidate of component 1. */
const HOST_PRIORITY = 126 * 2 ** 24 + 65_535 * 2 ** 8 + 255;

/** Writes the answers of one session (RFC 9429 §5.3): one audio stream, and every candidate that there will be. */
export class AnswerWriter {
  private readonly sessionId = randomInt(2 ** 47);
  private version = 0;

  constructor(
    /** IPv4 first. */
    private readonly addresses: readonly string[],
    private readonly port: number,
  ) {}

  write(offer: Offer, transport: LocalTransport): string {
    const mid = attributeOf(offer.audio.attributes, 'mid');
    return [
      'v=0',
      `o=- ${this.sessionId} ${++this.version} IN IP4 0.0.0.0`,
      's=-',
      't=0 0',
      'a=ice-lite',
      'a=ice-options:trickle',
      ...(offer.isBundled && mid !== undefined ? [`a=group:BUNDLE ${mid}`] : []),
      ...offer.sections.flatMap((section) =>
        section === offer.audio ? this.audio(offer, transport) : refused(section),
      ),
      '',
    ].join('\r\n');
  }

  private audio(offer: Offer, { ufrag, password, fingerprint }: LocalTransport): string[] {
    const { audio, sending, receiving } = offer;
    const encodings = answeredEncodings(offer.formats);
    return [
      `m=audio ${this.port} ${audio.protocol} ${[...encodings.keys()].join(' ')}`,
      `c=IN IP4 ${this.addresses[0] ?? '0.0.0.0'}`,
      ...midOf(audio),
      `a=ice-ufrag:${ufrag}`,
      `a=ice-pwd:${password}`,
      `a=fingerprint:sha-256 ${fingerprint}`,
      'a=setup:passive',
      'a=rtcp-mux',
      sending ? `a=${receiving ? 'sendrecv' : 'sendonly'}` : `a=${receiving ? 'recvonly' : 'inactive'}`,
      ...(sending ? ['a=msid:call audio'] : []),
      ...[...encodings].flatMap(([type, encoding]) => {
        const parameters = parametersOf(encoding);
        return [`a=rtpmap:${type} ${encoding}`, ...(parameters ? [`a=fmtp:${type} ${parameters}`] : [])];
      }),
      ...this.addresses.map(
        (address, i) =>
          `a=candidate:${i + 1} 1 udp ${HOST_PRIORITY - i * 2 ** 8} ${address} ${this.port} typ host`,
      ),
      'a=end-of-candidates',
    ];
  }
}

function refused(section: MediaSection): string[] {
  const { kind, protocol, formats } = section;
  return [`m=${kind} 0 ${protocol} ${formats[0] ?? 0}`, 'c=IN IP4 0.0.0.0', ...midOf(section)];
}

function midOf({ attributes }: MediaSection): string[] {
  const mid = attributeOf(attributes, 'mid');
  return mid === undefined ? [] : [`a=mid:${mid}`];
}
