import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { G711, tone } from '#audio';
import { voicesIn } from './voices.js';
import { TONES } from './handset.js';
import { until } from './wait.js';

type Voice = keyof typeof TONES;

/** A tenant's end of an audio stream. */
export class StreamPeer {
  readonly messages: any[] = [];
  readonly binary: Buffer[] = [];
  closeCode: number | undefined;

  constructor(
    readonly socket: WebSocket,
    readonly request?: IncomingMessage,
  ) {
    socket.on('message', (data: Buffer, isBinary) =>
      isBinary ? this.binary.push(data) : this.messages.push(JSON.parse(data.toString())),
    );
    socket.on('close', (code) => (this.closeCode = code)).on('error', () => undefined);
    onTestFinished(() => socket.terminate());
  }

  /** Rejects with the status of a refusal in its message. */
  static async connect(url: string): Promise<StreamPeer> {
    const peer = new StreamPeer(new WebSocket(url));
    await once(peer.socket, 'open');
    return peer;
  }

  /** The bodies of the messages of one kind. */
  all(event: string): any[] {
    return this.messages.filter((message) => message.event === event).map((message) => message[event]);
  }

  send(event: string, body?: object): void {
    this.socket.send(JSON.stringify({ event, [event]: body }));
  }

  say(voice: Voice, durationMs: number, chunkBytes = Infinity): void {
    const codes = Buffer.from(G711.PCMU.encode(tone(TONES[voice], durationMs)));
    for (let at = 0; at < codes.length; at += chunkBytes)
      this.send('media', { payload: codes.subarray(at, at + chunkBytes).toString('base64') });
  }

  /** Waits until exactly these are on a track, in audio that arrives from now on. */
  async hears(expected: Voice[], track = 'inbound'): Promise<void> {
    const frames = () => this.all('media').filter((media) => media.track === track);
    const from = frames().length;
    await until(() => {
      const latest = frames().slice(from).slice(-10);
      const heard = voicesIn(
        G711.PCMU.decode(Buffer.concat(latest.map(({ payload }) => Buffer.from(payload, 'base64')))),
      );
      if (latest.length === 10 && heard.join() === expected.join()) return true;
      throw new Error(`It hears [${heard.join()}], not [${expected.join()}]`);
    });
  }
}

/** A tenant's WebSocket server, for one test. */
export async function serveStreams(onConnection?: (socket: WebSocket) => void) {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  const waiting: StreamPeer[] = [];
  server.on('connection', (socket, request) => {
    waiting.push(new StreamPeer(socket, request));
    onConnection?.(socket);
  });
  await once(server, 'listening');
  onTestFinished(() => server.close());
  const { port } = server.address() as AddressInfo;
  return { port, url: `ws://127.0.0.1:${port}/audio`, next: () => until(() => waiting.shift()) };
}
