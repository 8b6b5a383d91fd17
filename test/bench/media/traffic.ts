import type { Socket } from 'node:dgram';
import { setTimeout as sleep } from 'node:timers/promises';
import { CODECS, FRAME_MS, tone } from '#audio';
import { bindIfFree, bindPortPair, isRtcp, OutgoingStream } from '#rtp';

export const HOST = '127.0.0.1';

const PAYLOAD_TYPES = { PCMU: 0, G722: 9 };
/** The first byte of a payload says whether it is being counted. A relayed tone never starts with this one. */
const COUNTED = 0x7f;
const FIRST_PAYLOAD_BYTE = 12;
/** After a stall of this process, more would overflow its own sockets. */
const MAX_CATCH_UP_MS = 20;
const LAST_PACKETS_MS = 1000;

/** One end of a call. It sends a tone and counts what comes. */
export class Talker {
  readonly port: number;
  sent = 0;
  /** Those that another talker counted as sent. */
  received = 0;
  /** Packets that are not silence. */
  audible = 0;
  private readonly stream = new OutgoingStream();
  private voice: { payload: Uint8Array; payloadType: number; port: number } | undefined;

  constructor(private readonly sockets: { rtp: Socket; rtcp: Socket }) {
    this.port = sockets.rtp.address().port;
    sockets.rtp.on('message', (datagram) => {
      if (isRtcp(datagram)) return;
      if (datagram[FIRST_PAYLOAD_BYTE] === COUNTED) this.received++;
      if (datagram[FIRST_PAYLOAD_BYTE + 1] !== datagram[FIRST_PAYLOAD_BYTE + 3]) this.audible++;
    });
  }

  talkTo(port: number, codec: keyof typeof PAYLOAD_TYPES = 'PCMU'): void {
    const frame = tone(450, FRAME_MS, { sampleRateHz: CODECS[codec].rateHz });
    this.voice = {
      port,
      payloadType: PAYLOAD_TYPES[codec],
      payload: CODECS[codec].createEncoder().encode(frame)!,
    };
  }

  send(isCounted: boolean): void {
    if (!this.voice) return;
    const { payload, payloadType, port } = this.voice;
    const datagram = this.stream.next(payloadType, payload, payload.length);
    if (isCounted) {
      datagram[FIRST_PAYLOAD_BYTE] = COUNTED;
      this.sent++;
    }
    this.sockets.rtp.send(datagram, port, HOST);
  }

  close(): void {
    this.sockets.rtp.close();
    this.sockets.rtcp.close();
  }
}

/** Talkers whose packets are spread evenly over each 20 ms, a millisecond at a time, as unrelated phones' are. */
export class Traffic {
  readonly talkers: Talker[] = [];
  private isCounting = false;
  private readonly timer: NodeJS.Timeout;

  constructor() {
    let doneMs = Math.floor(performance.now());
    this.timer = setInterval(() => {
      const nowMs = Math.floor(performance.now());
      for (doneMs = Math.max(doneMs, nowMs - MAX_CATCH_UP_MS); doneMs < nowMs; doneMs++) {
        for (let i = doneMs % FRAME_MS; i < this.talkers.length; i += FRAME_MS)
          this.talkers[i]!.send(this.isCounting);
      }
    }, 1);
  }

  async addTalker(): Promise<Talker> {
    const talker = new Talker((await bindPortPair(bindIfFree, HOST))!);
    this.talkers.push(talker);
    return talker;
  }

  /** How many of the packets sent during `work` never reached another talker unchanged. */
  async lossDuring<T>(work: () => Promise<T>): Promise<T & { sent: number; lost: number }> {
    const total = (key: 'sent' | 'received') => this.talkers.reduce((sum, talker) => sum + talker[key], 0);
    for (const talker of this.talkers) talker.sent = talker.received = 0;
    this.isCounting = true;
    const result = await work();
    this.isCounting = false;
    await sleep(LAST_PACKETS_MS);
    return { ...result, sent: total('sent'), lost: total('sent') - total('received') };
  }

  close(): void {
    clearInterval(this.timer);
    for (const talker of this.talkers.splice(0)) talker.close();
  }
}
