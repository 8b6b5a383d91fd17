import { TollwireError } from './error.js';

export type Codec = 'opus' | 'G722' | 'PCMU' | 'PCMA';

export interface PeerOptions {
  /** The only ones to offer, best first. By default the browser's own order, which starts with Opus. */
  readonly codecs?: readonly Codec[];
  /** `relay` sends all audio through TURN. */
  readonly iceTransportPolicy?: RTCIceTransportPolicy;
}

/**
 * The peer connection of a call. An offer goes out before any candidate is gathered, and none follows it: the gateway
 * learns our addresses from our checks.
 */
export class Peer {
  readonly connection: RTCPeerConnection;
  readonly sender: RTCRtpSender;
  readonly remoteTrack: MediaStreamTrack;
  #offers = 0;

  constructor(track: MediaStreamTrack, iceServers: RTCIceServer[], options: PeerOptions) {
    const { codecs, iceTransportPolicy = 'all' } = options;
    this.connection = new RTCPeerConnection({ iceServers, iceTransportPolicy });
    const transceiver = this.connection.addTransceiver(track);
    this.sender = transceiver.sender;
    this.remoteTrack = transceiver.receiver.track;
    if (codecs) transceiver.setCodecPreferences(capabilitiesOf(codecs));
  }

  get isConnected(): boolean {
    return this.connection.connectionState === 'connected';
  }

  get awaitsAnswer(): boolean {
    return this.connection.signalingState === 'have-local-offer';
  }

  useServers(iceServers: RTCIceServer[]): void {
    this.connection.setConfiguration({ ...this.connection.getConfiguration(), iceServers });
  }

  /** Each after the first restarts ICE. */
  async offer(): Promise<{ sdp: string; id: number }> {
    const id = ++this.#offers;
    if (id > 1) this.connection.restartIce();
    await this.connection.setLocalDescription();
    return { sdp: this.connection.localDescription?.sdp ?? '', id };
  }

  /** The answer to an offer that has been overtaken is of no use. */
  async accept({ sdp, id }: { sdp: string; id: number }): Promise<void> {
    if (id === this.#offers) await this.connection.setRemoteDescription({ type: 'answer', sdp });
  }

  sendDigits(digits: string): void {
    const { dtmf } = this.sender;
    if (!dtmf?.canInsertDTMF) throw new TollwireError('call_not_active', 'The call is not connected.');
    // It would otherwise drop the digits that are still waiting.
    dtmf.insertDTMF(dtmf.toneBuffer + digits);
  }
}

function capabilitiesOf(codecs: readonly Codec[]): RTCRtpCodec[] {
  const all = RTCRtpReceiver.getCapabilities('audio')?.codecs ?? [];
  return [...codecs, 'telephone-event'].flatMap((name) =>
    all.filter(({ mimeType }) => mimeType.toLowerCase() === `audio/${name.toLowerCase()}`),
  );
}
