import type { WebSocket } from 'ws';
import { type Logger, newId, SECOND_MS } from '#platform';
import { Allowance } from '../../calls/allowance.js';
import { CLOSES_SOCKET, type FromPage, readMessage, SignalingError, type ToPage } from './messages.js';

const PING_INTERVAL_MS = 20 * SECOND_MS;
const CLOSING_MS = 2 * SECOND_MS;
const MAX_UNSENT_BYTES = 1024 * 1024;
const NORMAL_CLOSURE = 1000;
const POLICY_VIOLATION = 1008;

interface Listener {
  /** Each message waits for the one before it, and is handled even if the page has gone by then. */
  onMessage(message: FromPage): Promise<void>;
  onClosed(): void;
}

/** One page's WebSocket: its framing, its order and its limits. */
export class PageSocket {
  readonly id = newId('sock');
  private readonly allowance = new Allowance();
  private turn = Promise.resolve();
  private refused = false;

  constructor(
    private readonly socket: WebSocket,
    private readonly log: Logger,
    listener: Listener,
  ) {
    let answered = true;
    const pinging = setInterval(() => {
      if (answered) socket.ping();
      else socket.terminate();
      answered = false;
    }, PING_INTERVAL_MS);
    socket.on('pong', () => (answered = this.isAllowed()));
    socket.on('ping', () => this.isAllowed());
    socket.on('message', (bytes: Buffer) => this.receive(bytes, listener));
    // The library has already closed it with the code that says why: 1009 for a message that is too large.
    socket.on('error', () => undefined);
    socket.once('close', () => {
      clearInterval(pinging);
      void this.turn.then(() => listener.onClosed());
    });
  }

  send(message: ToPage): void {
    if (this.refused) return;
    if (this.socket.bufferedAmount > MAX_UNSENT_BYTES) this.socket.terminate();
    this.socket.send(JSON.stringify(message));
    if (message.type === 'ended') this.close(NORMAL_CLOSURE, message.reason);
    if (message.type === 'error' && CLOSES_SOCKET[message.code]) this.close(POLICY_VIOLATION, message.code);
  }

  /** Tells the page of a `SignalingError`. Anything else is a fault of ours. */
  fail(err: unknown): void {
    if (err instanceof SignalingError) {
      this.send(err.reply);
      return;
    }
    this.log.warn({ err }, "A browser's signalling failed");
    this.fail(new SignalingError('service_unavailable', 'There was a fault on our side. Connect again.'));
  }

  private receive(bytes: Buffer, listener: Listener): void {
    if (!this.isAllowed()) return;
    try {
      const message = readMessage(bytes.toString());
      if (message.type === 'ping') this.send({ type: 'pong' });
      else {
        this.turn = this.turn
          .then(() => (this.refused ? undefined : listener.onMessage(message)))
          .catch((error: unknown) => this.fail(error));
      }
    } catch (error) {
      this.fail(error);
    }
  }

  private isAllowed(): boolean {
    if (!this.allowance.take(performance.now())) {
      this.fail(new SignalingError('rate_limited', 'Send at most 64 messages at once, then ten a second.'));
    }
    return !this.refused;
  }

  private close(code: number, reason: string): void {
    this.refused = true;
    this.socket.close(code, reason);
    setTimeout(() => this.socket.terminate(), CLOSING_MS).unref();
  }
}
