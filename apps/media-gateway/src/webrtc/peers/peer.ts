import type { RemoteInfo, Socket } from 'node:dgram';
import type { MessagePort } from 'node:worker_threads';
import type { Endpoint } from '#rtp';
import { DtlsHandshake, type Identity } from './dtls-handshake.js';
import { IceLite } from './ice-lite.js';
import type { AudioFormat, LocalTransport, PeerEvent, RemoteTransport, Reported } from './protocol.js';
import { SecureRtp } from './secure-rtp.js';

const TICK_MS = 1000;
/** RFC 7675 §5.1. It is also how long a browser has to make its first check, and to restart ICE. */
const CONSENT_MS = 30_000;
const HANDSHAKE_MS = 15_000;
/** Ten times what audio needs. More would only be a load on the mixing thread, or on the other parties. */
const MAX_PACKETS_A_TICK = 500;

/** One browser's UDP port. Time is counted in ticks, so that a stall of this thread ends no call. */
export class Peer {
  readonly #ice = new IceLite();
  readonly #ticker = setInterval(() => this.#tick(), TICK_MS);
  #dtls: DtlsHandshake | undefined;
  #rtp: SecureRtp | undefined;
  #pipe: MessagePort | undefined;
  #format: AudioFormat | undefined;
  #silentMs = 0;
  #handshakeMs = 0;
  #packets = 0;
  #isOver = false;

  constructor(
    /** IPv4, and then IPv6 if it is in use. */
    private readonly sockets: readonly Socket[],
    private readonly identity: Identity,
    private readonly emit: (event: PeerEvent) => void,
  ) {
    for (const socket of sockets) {
      socket.on('message', (datagram, from) => this.#guarded(() => this.#receive(datagram, from)));
      // A send that fails is a lost packet.
      socket.on('error', () => undefined);
    }
  }

  pipeTo(pipe: MessagePort): void {
    this.#pipe = pipe.on('message', ({ buffer, byteOffset, length }: Uint8Array) =>
      this.#guarded(() => this.#send(this.#rtp?.protect(Buffer.from(buffer, byteOffset, length)))),
    );
  }

  negotiate({ ufrag, fingerprints, format }: RemoteTransport): LocalTransport {
    this.#format = format;
    this.#rtp?.retune(format);
    this.#dtls ??= new DtlsHandshake(this.identity, fingerprints, {
      send: (datagram) => this.#send(datagram),
      onSecured: (keys) => {
        this.#rtp = new SecureRtp(keys, this.#format ?? format);
        this.emit({ type: 'connected' });
      },
      onClosed: () => this.#end({ type: 'closed' }),
      onFailed: (why) => this.#end({ type: 'failed', why }),
    });
    return { ...this.#ice.credentialsFor(ufrag), fingerprint: this.identity.fingerprint };
  }

  async close(): Promise<Reported | undefined> {
    this.#isOver = true;
    clearInterval(this.#ticker);
    this.#pipe?.close();
    await Promise.all(this.sockets.map((socket) => new Promise<void>((resolve) => socket.close(resolve))));
    return this.#rtp?.reported;
  }

  /** RFC 7983 §7 tells the protocols apart by their first byte. */
  #receive(datagram: Buffer, from: RemoteInfo): void {
    const first = datagram[0] ?? 0;
    if (first <= 3) {
      const check = this.#ice.answer(datagram, from);
      if (check?.givesConsent) this.#silentMs = 0;
      this.#send(check?.response, from);
    } else if (this.#ice.hasChecked(from) && ++this.#packets <= MAX_PACKETS_A_TICK) {
      if (first >= 20 && first <= 63) this.#dtls?.receive(datagram);
      const plain = first >= 128 && first <= 191 ? this.#rtp?.open(datagram) : undefined;
      // A Buffer may be a view of a pool, and posting it would copy the whole pool.
      if (plain) this.#pipe?.postMessage(new Uint8Array(plain));
    }
  }

  #send(datagram: Buffer | undefined, to: Endpoint | undefined = this.#ice.selected): void {
    if (!datagram || !to || this.#isOver) return;
    this.sockets[to.address.includes(':') ? 1 : 0]?.send(datagram, to.port, to.address);
  }

  #tick(): void {
    this.#packets = 0;
    this.#silentMs += TICK_MS;
    if (this.#ice.selected && !this.#rtp) this.#handshakeMs += TICK_MS;
    if (this.#silentMs > CONSENT_MS) this.#end({ type: 'silent', forMs: this.#silentMs });
    else if (this.#handshakeMs > HANDSHAKE_MS) this.#end({ type: 'failed', why: 'DTLS timed out' });
    else this.#guarded(() => this.#send(this.#rtp?.reportIfDue()));
  }

  /** What one browser sends must not take the thread from the others. */
  #guarded(work: () => void): void {
    try {
      if (!this.#isOver) work();
    } catch (error) {
      this.#end({ type: 'failed', why: String(error) });
    }
  }

  #end(event: PeerEvent): void {
    if (!this.#isOver) this.emit(event);
    this.#isOver = true;
  }
}
