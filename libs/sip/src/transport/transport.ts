import type { Socket } from 'node:net';
import type { ParseFailure } from '../message/errors.js';

export interface Endpoint {
  readonly address: string;
  readonly port: number;
}

export const TRANSPORT_NAMES = ['udp', 'tcp', 'tls', 'ws', 'wss'] as const;
export type TransportName = (typeof TRANSPORT_NAMES)[number];

/** The far end of a connection, or of an exchange of datagrams. The address is an IP address. */
export interface Flow extends Endpoint {
  readonly transport: TransportName;
}

export const DEFAULT_PORT = 5060;
export const DEFAULT_TLS_PORT = 5061;

/** Why a message or a connection was given up. A short fixed list, fit to be a metric's label. */
export type DropReason =
  | ParseFailure
  | 'stray_response'
  | 'bad_route'
  | 'flood'
  | 'overloaded'
  | 'too_slow'
  | 'not_reading'
  | 'too_many_connections';

export interface DatagramSocket {
  readonly local: Endpoint;
  listen(receive: (bytes: Buffer, source: Endpoint) => void): void;
  /** Sends to an IP address. It never throws, and never calls `onFailure` before it returns. */
  send(bytes: Buffer, destination: Endpoint, onFailure?: (error: Error) => void): void;
  /** Lets what was already sent leave, then closes. */
  close(): Promise<void>;
}

/** What a connection hears from its framing. */
export interface FrameSink {
  message(bytes: Buffer): void;
  /** The peer wants a sign of life, which `answer` gives. */
  ping(answer: () => void): void;
  /** A read has ended, in the middle of a message or not. */
  paused(midMessage: boolean): void;
  /** No further message can be found. `head` is the header section at fault, if it was whole. */
  broken(reason: ParseFailure, head?: Buffer): void;
}

/** Finds the messages in a socket's bytes, and returns the function that writes one. */
export type Framing = (socket: Socket, sink: FrameSink) => (bytes: Buffer) => void;

export interface StreamListener {
  readonly transport: Exclude<TransportName, 'udp'>;
  readonly local: Endpoint;
  readonly framing: Framing;
  /** Puts TLS over an accepted socket, if the transport has it. */
  secure(socket: Socket): Socket;
  listen(accept: (socket: Socket) => void): void;
  close(): Promise<void>;
}

export type Listener = DatagramSocket | StreamListener;

export function ipVersionOf(address: string): 4 | 6 {
  return address.includes(':') ? 6 : 4;
}

export function sameFlow(a: Flow, b: Flow): boolean {
  return a.address === b.address && a.port === b.port && a.transport === b.transport;
}
