import { closeSync } from 'node:fs';
import type { Endpoint } from '#rtp';
import { AF_INET6, checked, CLOEXEC, libc, ownedByThread } from './libc.js';
import { Poller, type Readable } from './poller.js';
import { ADDRESS_BYTES, familyOf, readAddress, writeAddress } from './socket-address.js';
import type { Bind, Receiver, UdpPort } from './udp-port.js';

const SOCK_DGRAM = 2;
const SOCK_NONBLOCK = 0o4000;
const IPPROTO_IPV6 = 41;
const IPV6_V6ONLY = 26;
const MAX_DATAGRAM_BYTES = 65_536;

// A thread reads one datagram at a time, so these serve all of its ports.
const poller = new Poller();
const inbox = Buffer.alloc(MAX_DATAGRAM_BYTES);
const senderWords = new Int32Array(new ArrayBuffer(ADDRESS_BYTES));
const sender = Buffer.from(senderWords.buffer);
const senderLength = new Int32Array(new ArrayBuffer(Int32Array.BYTES_PER_ELEMENT));

/**
 * A socket that is read and written by plain system calls. For each packet `node:dgram` wakes the thread, reads twice,
 * allocates 64 kB and builds the sender's address, which together cost as much as the kernel's own work.
 */
class PolledPort implements UdpPort, Readable {
  #receiver: Receiver | undefined;
  #isOpen = true;
  /** A port mostly hears one peer and sends to one, so the last of each is kept in both forms. */
  #source: Endpoint | undefined;
  #sourceWords: number[] = [];
  #destination: Endpoint | undefined;
  #destinationBytes: Buffer | undefined;

  constructor(readonly fd: number) {}

  address(): Endpoint {
    const bytes = Buffer.alloc(ADDRESS_BYTES);
    checked('getsockname', libc.getsockname(this.fd, bytes, Int32Array.of(ADDRESS_BYTES)));
    return readAddress(bytes);
  }

  listen(receiver: Receiver): void {
    this.#receiver = receiver;
    poller.add(this);
  }

  readOne(): void {
    senderLength[0] = ADDRESS_BYTES;
    const length = libc.recvfrom(this.fd, inbox, inbox.length, 0, sender, senderLength);
    if (length < 0) return;
    const datagram = Buffer.allocUnsafe(length);
    inbox.copy(datagram, 0, 0, length);
    this.#receiver?.(datagram, this.#readSender());
  }

  send(datagram: Buffer, port: number, address: string): void {
    if (port !== this.#destination?.port || address !== this.#destination.address) {
      this.#destination = { address, port };
      this.#destinationBytes = writeAddress(this.#destination);
    }
    // Once it is closed, its number may be another socket's.
    if (this.#isOpen && this.#destinationBytes)
      libc.sendto(this.fd, datagram, datagram.length, 0, this.#destinationBytes, ADDRESS_BYTES);
  }

  close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    poller.remove(this);
    closeSync(this.fd);
  }

  #readSender(): Endpoint {
    const known = this.#sourceWords;
    if (this.#source && known.every((word, i) => word === senderWords[i])) return this.#source;
    this.#sourceWords = [...senderWords.subarray(0, (senderLength[0] ?? 0) / Int32Array.BYTES_PER_ELEMENT)];
    return (this.#source = readAddress(sender));
  }
}

function open(host: string, port: number): PolledPort | undefined {
  const address = writeAddress({ address: host, port });
  if (!address) throw new Error(`Media needs an IP address to bind, and ${host} is not one`);
  const family = familyOf(host);
  const fd = ownedByThread(checked('socket', libc.socket(family, SOCK_DGRAM | SOCK_NONBLOCK | CLOEXEC, 0)));
  try {
    const on = Int32Array.of(1);
    if (family === AF_INET6)
      checked('setsockopt', libc.setsockopt(fd, IPPROTO_IPV6, IPV6_V6ONLY, on, on.byteLength));
    checked('bind', libc.bind(fd, address, ADDRESS_BYTES));
    return new PolledPort(fd);
  } catch (error) {
    closeSync(fd);
    if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') return undefined;
    throw error;
  }
}

export const bindPolledPort: Bind = (host, port) => new Promise((resolve) => resolve(open(host, port)));
