import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { MediaStreamTrack, RTCPeerConnection, RTCRtpCodecParameters, RtpPacket } from 'werift';
import { WebSocket } from 'ws';
import { CODECS, type CodecName } from '#audio';
import { until } from './wait.js';

const PAYLOAD_TYPES = { PCMU: 0, PCMA: 8, G722: 9, opus: 111 };
export const DTMF_TYPE = 101;

interface Access {
  url: string;
  token: string;
}

/** A page's side of the signalling, message by message. */
export class Signaling {
  /** What has come and has not been taken by `next`. */
  readonly inbox: any[] = [];
  /** Resolves to the close code. */
  readonly closed: Promise<number>;

  private constructor(readonly socket: WebSocket) {
    socket.on('message', (bytes: Buffer) => this.inbox.push(JSON.parse(bytes.toString())));
    socket.on('error', () => undefined);
    this.closed = new Promise((resolve) => socket.once('close', resolve));
  }

  static async open(url: string, ...messages: object[]): Promise<Signaling> {
    const signaling = new Signaling(new WebSocket(url));
    await once(signaling.socket, 'open');
    for (const message of messages) signaling.send(message);
    return signaling;
  }

  static join({ url, token }: Access, session: string = randomUUID(), resume = false): Promise<Signaling> {
    return Signaling.open(url, { type: 'join', token, session, resume });
  }

  static async online({ url, token }: Access): Promise<Signaling> {
    const signaling = await Signaling.open(url, { type: 'online', token });
    await signaling.next('online');
    return signaling;
  }

  send(message: object): void {
    this.socket.send(JSON.stringify(message));
  }

  async next(type: string): Promise<any> {
    const message = await until(() => this.inbox.find((one) => one.type === type), { intervalMs: 10 }).catch(
      () => {
        throw new Error(`No ${type} came, only ${JSON.stringify(this.inbox)}`);
      },
    );
    this.inbox.splice(this.inbox.indexOf(message), 1);
    return message;
  }
}

/** A werift peer connection on loopback with one codec. It sends only what it is given, and has no clock of its own. */
export class WeriftPeer {
  readonly connection: RTCPeerConnection;
  /** Called for each packet that arrives. */
  onRtp: (packet: RtpPacket) => void = () => undefined;
  private readonly track = new MediaStreamTrack({ kind: 'audio' });

  constructor(codec: CodecName = 'PCMU') {
    const clockRate = CODECS[codec].clockRateHz;
    const channels = codec === 'opus' ? 2 : 1;
    const audio = [
      { mimeType: `audio/${codec}`, clockRate, channels, payloadType: PAYLOAD_TYPES[codec] },
      { mimeType: 'audio/telephone-event', clockRate, payloadType: DTMF_TYPE },
    ].map((parameters) => new RTCRtpCodecParameters(parameters));
    this.connection = new RTCPeerConnection({
      codecs: { audio },
      // With none named, werift falls back on a public STUN server. This one is taken away again below.
      iceServers: [{ urls: 'stun:127.0.0.1:9' }],
      iceUseIpv4: false,
      iceUseIpv6: false,
      iceAdditionalHostAddresses: ['127.0.0.1'],
      iceInterfaceAddresses: { udp4: '127.0.0.1' },
    });
    const { dtlsTransport } = this.connection.addTransceiver(this.track, { direction: 'sendrecv' });
    dtlsTransport.iceTransport.connection.stunServer = undefined;
    // The gateway announces no SSRC, by which werift would find the track.
    dtlsTransport.onRtp.subscribe((packet) => this.onRtp(packet));
  }

  async offer(): Promise<string> {
    await this.connection.setLocalDescription(await this.connection.createOffer());
    return this.connection.localDescription!.sdp;
  }

  async accept(sdp: string): Promise<void> {
    await this.connection.setRemoteDescription({ type: 'answer', sdp });
  }

  connected(): Promise<boolean> {
    return until(() => this.connection.connectionState === 'connected', { intervalMs: 10 });
  }

  /** A whole RTP datagram. werift gives it the SSRC and the payload type of the session. */
  send(datagram: Buffer): void {
    this.track.writeRtp(RtpPacket.deSerialize(datagram));
  }

  close(): Promise<void> {
    return this.connection.close();
  }
}

/** Joins as a page would, and resolves once audio can flow. The caller closes it. */
export async function joinWithWerift(access: Access, codec?: CodecName) {
  const session = randomUUID();
  const peer = new WeriftPeer(codec);
  const signaling = await Signaling.join(access, session);
  signaling.send({ type: 'offer', sdp: await peer.offer() });
  const { sdp: answer } = await signaling.next('answer');
  await peer.accept(answer);
  await peer.connected();
  return {
    session,
    peer,
    signaling,
    answer: answer as string,
    async close() {
      signaling.send({ type: 'hangup' });
      signaling.socket.close();
      await peer.close();
    },
  };
}
