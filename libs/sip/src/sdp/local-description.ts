import { randomInt } from 'node:crypto';
import { isIP } from 'node:net';
import { SipWriteError } from '../message/errors.js';
import type { Endpoint } from '../transport/transport.js';
import {
  DEFAULT_PTIME_MS,
  isSecureProfile,
  type IpVersion,
  type NegotiatedMedia,
  type PeerAudio,
} from './audio.js';
import { formatSdp, type MediaSection } from './description.js';
import { answeredEncodings, codecsFor, type Formats, offeredEncodings, otherTypesIn } from './formats.js';
import { audioSection, refusedSection, type LocalAudio } from './local-audio.js';
import { newKey, SUITES, type SdesKey } from './sdes.js';

/** The last offer and answer to be completed. */
interface Agreement {
  readonly local: LocalAudio;
  readonly localKey: SdesKey | undefined;
  readonly media: NegotiatedMedia;
}

/**
 * Our half of offer and answer (RFC 3264), for one audio stream over the life of one session. An offer changes
 * nothing until it is answered, so one that is refused needs no undoing.
 */
export class LocalDescription {
  readonly ipVersion: IpVersion;
  private readonly sessionId = randomInt(2 ** 31);
  private version = 0;
  private text = '';
  private sent: LocalAudio | undefined;
  private agreed: Agreement | undefined;
  /** RFC 3264 §8: a media line keeps its place for the rest of the session. Ours is the gap. */
  private layout: readonly (MediaSection | undefined)[] = [undefined];

  constructor(
    readonly rtp: Endpoint,
    readonly insistsOnSrtp = false,
    private readonly codecs = codecsFor({}),
  ) {
    const family = isIP(rtp.address);
    if (family === 0 || !Number.isInteger(rtp.port) || rtp.port < 1 || rtp.port > 65535) {
      throw new SipWriteError('The local RTP endpoint needs an IP address and a port');
    }
    this.ipVersion = family === 6 ? 6 : 4;
  }

  get media(): NegotiatedMedia | undefined {
    return this.agreed?.media;
  }

  get holding(): boolean {
    return this.agreed?.local.holding ?? false;
  }

  /** A copy that goes its own way, for each callee that answers one offer. */
  fork(): LocalDescription {
    return Object.assign(new LocalDescription(this.rtp), this);
  }

  /** RFC 6337 §5.3: it states the direction that we want, whatever the peer last asked for. */
  offer(holding = this.holding): string {
    const { agreed, insistsOnSrtp } = this;
    return this.describe({
      protocol: agreed?.local.protocol ?? (insistsOnSrtp ? 'RTP/SAVP' : 'RTP/AVP'),
      encodings: offeredEncodings(this.codecs, agreed?.media),
      ptimeMs: agreed?.media.ptimeMs ?? DEFAULT_PTIME_MS,
      sends: true,
      receives: !holding,
      holding,
      rtcpMux: !agreed || agreed.media.rtcp === 'mux',
      keys: this.keysToOffer(),
    });
  }

  /** What we said last in the agreement that stands, as a session refresh offers it (RFC 4028 §7.4). */
  repeat(): string {
    return this.agreed ? this.describe(this.agreed.local) : this.offer();
  }

  /** Undefined, with nothing changed, when the offer is not one that this session can take. */
  answer(offer: PeerAudio): { sdp: string; media: NegotiatedMedia } | undefined {
    const remoteKey = offer.keys.find(({ suite }) => suite === this.media?.srtp?.suite) ?? offer.keys[0];
    const formats = this.chooseFormats(offer);
    if (!formats || offer.ipVersion !== this.ipVersion || (this.insistsOnSrtp && !remoteKey))
      return undefined;
    const { holding } = this;
    const localKey = remoteKey && this.keyToAnswer(remoteKey);
    const local = {
      protocol: offer.protocol,
      encodings: answeredEncodings(formats),
      ptimeMs: offer.ptimeMs,
      sends: offer.receives,
      receives: offer.sends && !holding,
      holding,
      rtcpMux: offer.rtcpMux,
      keys: localKey ? [localKey] : [],
    };
    this.layout = offer.description.media.map((section, index) =>
      index === offer.index ? undefined : refusedSection(section),
    );
    return { sdp: this.describe(local), media: this.agree(local, offer, formats, localKey, remoteKey) };
  }

  /** Completes our last offer. Undefined, with nothing changed, when the answer does not fit it. */
  takeAnswer(answer: PeerAudio): NegotiatedMedia | undefined {
    const { sent } = this;
    const formats = this.chooseFormats(answer);
    if (!sent || !formats) return undefined;
    // We offer each suite once, so it names our key even to a peer that does not echo the tag.
    const remoteKey = answer.keys.find(({ suite }) => sent.keys.some((key) => key.suite === suite));
    const localKey = sent.keys.find(({ suite }) => suite === remoteKey?.suite);
    const needsKeys =
      this.insistsOnSrtp || isSecureProfile(sent.protocol) || isSecureProfile(answer.protocol);
    return needsKeys && !remoteKey ? undefined : this.agree(sent, answer, formats, localKey, remoteKey);
  }

  /** The peer's favourite among ours. */
  private chooseFormats({ formats }: PeerAudio): Formats | undefined {
    return formats.find(({ codec }) => this.codecs.includes(codec));
  }

  private keysToOffer(): SdesKey[] {
    if (this.agreed) return this.agreed.localKey ? [this.agreed.localKey] : [];
    return this.insistsOnSrtp ? SUITES.map((suite, index) => newKey(index + 1, suite)) : [];
  }

  /** RFC 4568 §7.1.4: a new key starts a new context, so ours changes when the peer's does, and only then. */
  private keyToAnswer({ tag, suite, key }: SdesKey): SdesKey {
    const current = this.media?.srtp;
    const unchanged = current?.suite === suite && Buffer.compare(current.remoteKey, key) === 0;
    return unchanged ? { tag, suite, key: current.localKey } : newKey(tag, suite);
  }

  private agree(
    local: LocalAudio,
    peer: PeerAudio,
    formats: Formats,
    localKey?: SdesKey,
    remoteKey?: SdesKey,
  ): NegotiatedMedia {
    // Many phones meet our hold with `inactive`, which then says nothing about a hold of their own.
    const undecided = local.holding && !peer.sends;
    const offeredTypes = otherTypesIn(local.encodings, formats);
    const media: NegotiatedMedia = {
      remote: peer.remote,
      ...formats,
      ...(offeredTypes && { offeredTypes }),
      ptimeMs: peer.ptimeMs,
      sending: local.sends && peer.receives,
      receiving: local.receives && peer.sends,
      heldByPeer: !peer.receives && (!undecided || (this.media?.heldByPeer ?? false)),
      rtcp: local.rtcpMux && peer.rtcpMux ? 'mux' : { address: peer.remote.address, port: peer.rtcpPort },
      srtp: localKey &&
        remoteKey && { suite: localKey.suite, localKey: localKey.key, remoteKey: remoteKey.key },
    };
    this.agreed = { local, localKey, media };
    return media;
  }

  /** RFC 3264 §8: the version goes up by one when anything changes, and only then. */
  private describe(audio: LocalAudio): string {
    if (audio === this.sent) return this.text;
    const { sessionId, rtp } = this;
    const media = this.layout.map((section) => section ?? audioSection(audio, rtp.port));
    const format = (): string => formatSdp({ sessionId, version: this.version, address: rtp.address }, media);
    if (this.text === '' || format() !== this.text) {
      this.version++;
      this.text = format();
    }
    this.sent = audio;
    return this.text;
  }
}
