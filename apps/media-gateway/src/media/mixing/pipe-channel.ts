import type { MessagePort } from 'node:worker_threads';
import { parseRtp, type RtpPacket } from '#rtp';
import type { Counters } from '../counters.js';
import type { Channel } from './channel.js';

/** Plain RTP to and from another thread, which sees to the network, the keys and RTCP. */
export class PipeChannel implements Channel {
  readonly hasDestination = true;
  readonly isSignalled = true;
  readonly isEncrypted = false;

  constructor(
    private readonly pipe: MessagePort,
    private readonly counters: Counters,
  ) {}

  configure(): boolean {
    return false;
  }

  openRtp(datagram: Buffer): RtpPacket | undefined {
    const parsed = parseRtp(datagram);
    return parsed.kind === 'rtp' ? parsed.packet : undefined;
  }

  openRtcp(): undefined {
    return undefined;
  }

  sendRtp(datagram: Buffer): void {
    // A Buffer is a view of a pool, and posting it would copy the whole pool.
    this.pipe.postMessage(new Uint8Array(datagram));
    this.counters.count('packetsOut');
  }

  sendRtcp(): undefined {
    return undefined;
  }

  close(): void {
    this.pipe.close();
  }
}
