import { SrtpReceiver, SrtpSender } from '#rtp';
import type { Negotiated } from '../negotiated.js';

type Keys = Negotiated['srtp'];

/** A leg's SRTP, or the lack of it, through every negotiation. A direction whose key is unchanged keeps its state. */
export class Encryption {
  #keys: Keys;
  #sender: SrtpSender | undefined;
  #receiver: SrtpReceiver | undefined;

  /**
   * Returns whether what we send must become a new stream. A new key starts its count of packets again, and
   * only a new SSRC makes that safe if the key has been used before.
   */
  configure(keys: Keys): boolean {
    const former = this.#keys;
    this.#keys = keys;
    if (!hasSame('remoteKey', keys, former)) {
      this.#receiver = keys && new SrtpReceiver(keys.suite, keys.remoteKey, this.#receiver);
    }
    if (hasSame('localKey', keys, former)) return false;
    this.#sender = keys && new SrtpSender(keys.suite, keys.localKey);
    return true;
  }

  protectRtp(datagram: Buffer): Buffer {
    return this.#sender?.protectRtp(datagram) ?? datagram;
  }

  protectRtcp(datagram: Buffer): Buffer {
    return this.#sender?.protectRtcp(datagram) ?? datagram;
  }

  unprotectRtp(datagram: Buffer): Buffer | undefined {
    return this.#receiver ? this.#receiver.unprotectRtp(datagram) : datagram;
  }

  unprotectRtcp(datagram: Buffer): Buffer | undefined {
    return this.#receiver ? this.#receiver.unprotectRtcp(datagram) : datagram;
  }
}

function hasSame(key: 'localKey' | 'remoteKey', one: Keys, other: Keys): boolean {
  if (!one || !other) return one === other;
  return one.suite === other.suite && Buffer.compare(one[key], other[key]) === 0;
}
