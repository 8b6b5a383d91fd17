import type { Socket } from 'node:net';
import type { ParseFailure } from '../message/errors.js';
import type { Limits } from './limits.js';
import type { DropReason, Flow, FrameSink, Framing } from './transport.js';

/** Short enough to hold a NAT's mapping open, and to find a peer that has vanished. */
const TCP_KEEP_ALIVE_MS = 30_000;
/** How long our last words may take to leave. */
const FAREWELL_MS = 500;

export interface ConnectionEvents {
  /** False when the source has sent too much. */
  admits(flow: Flow): boolean;
  onMessage(bytes: Buffer, connection: Connection): void;
  /** The connection closes once this returns. */
  onBroken(reason: ParseFailure, head: Buffer | undefined, connection: Connection): void;
  onDrop(reason: DropReason, flow: Flow): void;
  /** Once, and never during `send`. */
  onClosed(connection: Connection, cause: Error): void;
}

/** One TCP, TLS or WebSocket connection, which closes itself when its peer is slow, deaf or abusive. */
export class Connection implements FrameSink {
  /** Resolves when the socket is gone. */
  readonly closed: Promise<void>;
  /** What a TLS connection that we opened was verified against. */
  identity: string | undefined;
  /** Whether a transaction of ours may be waiting on it. */
  carriedRequest = false;
  private readonly write: (bytes: Buffer) => void;
  private cause: Error | undefined;
  private messageDeadline: NodeJS.Timeout | undefined;
  private strangerDeadline: NodeJS.Timeout | undefined;

  constructor(
    readonly flow: Flow,
    private readonly socket: Socket,
    framing: Framing,
    private readonly limits: Limits,
    private readonly events: ConnectionEvents,
  ) {
    socket.setNoDelay(true).setKeepAlive(true, TCP_KEEP_ALIVE_MS);
    socket.on('error', (error) => (this.cause ??= error));
    socket.on('end', () => this.close('The peer closed the connection'));
    this.closed = new Promise((resolve) => {
      socket.on('close', () => {
        clearTimeout(this.messageDeadline);
        this.trust();
        events.onClosed(this, (this.cause ??= new Error('The connection closed')));
        resolve();
      });
    });
    this.write = framing(socket, this);
    socket.setTimeout(limits.idleTimeoutMs, () => this.close('The connection was idle'));
    this.expectMessage();
    this.strangerDeadline = setTimeout(() => this.close('Nothing was granted'), limits.strangerTimeoutMs);
  }

  get open(): boolean {
    return this.cause === undefined;
  }

  /** True until we have granted one of its requests, or sent one of our own. */
  get stranger(): boolean {
    return this.strangerDeadline !== undefined;
  }

  trust(): void {
    clearTimeout(this.strangerDeadline);
    this.strangerDeadline = undefined;
  }

  /** The peer need not speak first on a connection that we opened. */
  established(): void {
    this.stopExpecting();
  }

  send(bytes: Buffer): void {
    if (this.keepsUp()) this.write(bytes);
  }

  message(bytes: Buffer): void {
    if (!this.admitted()) return;
    this.stopExpecting();
    this.events.onMessage(bytes, this);
  }

  ping(answer: () => void): void {
    if (this.admitted() && this.keepsUp()) answer();
  }

  paused(midMessage: boolean): void {
    if (midMessage) this.expectMessage();
  }

  broken(reason: ParseFailure, head?: Buffer): void {
    if (!this.open) return;
    this.events.onBroken(reason, head, this);
    this.close('The peer sent something that is not SIP');
  }

  /** Lets what was already sent leave. */
  close(why: string): void {
    if (!this.open) return;
    this.cause = new Error(why);
    if (this.socket.connecting) this.socket.destroy();
    else this.socket.end();
    const timer = setTimeout(() => this.socket.destroy(), FAREWELL_MS);
    void this.closed.then(() => clearTimeout(timer));
  }

  drop(reason: DropReason): void {
    if (this.open) this.events.onDrop(reason, this.flow);
    this.cause ??= new Error(`The connection was dropped: ${reason.replaceAll('_', ' ')}`);
    this.socket.destroy();
  }

  private admitted(): boolean {
    // A message lost from a stream is never sent again, so the sender had better know.
    if (this.open && !this.events.admits(this.flow)) this.drop('flood');
    return this.open;
  }

  private keepsUp(): boolean {
    if (this.socket.writableLength > this.limits.unsentBytes) this.drop('not_reading');
    return this.open;
  }

  private expectMessage(): void {
    this.messageDeadline ??= setTimeout(() => this.drop('too_slow'), this.limits.messageTimeoutMs);
  }

  private stopExpecting(): void {
    clearTimeout(this.messageDeadline);
    this.messageDeadline = undefined;
  }
}
