import type { Endpoint } from '#rtp';

/** A datagram is the receiver's to keep or to overwrite. */
export type Receiver = (datagram: Buffer, source: Endpoint) => void;

/** A bound UDP socket. A send that fails is a lost packet. */
export interface UdpPort {
  address(): { readonly port: number };
  listen(receiver: Receiver): void;
  send(datagram: Buffer, port: number, address: string): void;
  close(): void;
}

/** Nothing if the port is taken. Port 0 is any. */
export type Bind = (host: string, port: number) => Promise<UdpPort | undefined>;
