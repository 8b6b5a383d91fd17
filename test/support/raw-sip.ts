import { hash, randomBytes } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import type { Flow } from '#sip';
import { onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { until } from './wait.js';

type Fields = Record<string, string | undefined>;

interface Options {
  /** Its own loopback address. */
  from?: string;
  ca?: string;
}

export interface Login {
  username: string;
  password: string;
}

const token = () => randomBytes(8).toString('hex');

export const statusOf = (message: string) => Number(/^SIP\/2\.0 (\d+)/.exec(message)?.[1]);
export const headersOf = (message: string, name: string) =>
  [...message.matchAll(new RegExp(`^${name}: (.*)\r$`, 'gim'))].map((match) => match[1]!);
export const headerOf = (message: string, name: string) => headersOf(message, name)[0];

const contactOf = (message: string) => /<(.*)>/.exec(headerOf(message, 'Contact')!)![1]!;

export function sdpAt(address: string, port = 9) {
  const at = `IN IP${address.includes(':') ? 6 : 4} ${address}`;
  return ['v=0', `o=- 1 1 ${at}`, 's=-', `c=${at}`, 't=0 0', `m=audio ${port} RTP/AVP 0`, ''].join('\r\n');
}

/** An Authorization header for a 401, worked out without the code under test. */
export function authorization(challenge: string, login: Login, method: string, uri: string, count = 1) {
  const offer = headerOf(challenge, 'WWW-Authenticate')!;
  const [realm, nonce] = ['realm', 'nonce'].map((name) => new RegExp(`${name}="(.*?)"`).exec(offer)![1]!);
  const algorithm = /algorithm=([\w-]+)/.exec(offer)![1]!;
  const digest = (...parts: unknown[]) => hash(algorithm.replace('-', ''), parts.join(':'));
  const [nc, cnonce] = [count.toString(16).padStart(8, '0'), token()];
  const secret = digest(login.username, realm, login.password);
  const response = digest(secret, nonce, nc, cnonce, 'auth', digest(method, uri));
  const quoted = Object.entries({ username: login.username, realm, nonce, uri, cnonce, response });
  return `Digest ${quoted.map(([name, value]) => `${name}="${value}"`).join(', ')}, qop=auth, nc=${nc}, algorithm=${algorithm}`;
}

/** A SIP peer on any transport that writes each message by hand. */
export class RawSip {
  /** Whole messages, and on a stream each lone CRLF. */
  readonly received: string[] = [];
  closed = false;
  /** For TCP and TLS. */
  socket!: Socket;
  port = 0;
  write!: (data: string | Buffer) => void;
  close!: () => void;
  private cseq = 0;

  private constructor(
    readonly to: Flow,
    readonly address: string,
  ) {}

  static async open(to: Flow, options: Options = {}): Promise<RawSip> {
    const peer = new RawSip(to, options.from ?? to.address);
    if (to.transport === 'udp') await peer.bind();
    else if (to.transport.startsWith('ws')) await peer.upgrade(options.ca);
    else await peer.connect(options.ca);
    onTestFinished(() => peer.close());
    return peer;
  }

  /** A WebSocket client does not know its own address. */
  get sentBy(): string {
    return this.to.transport.startsWith('ws') ? `c${this.port}.invalid` : hostPort(this);
  }

  uriOf(user?: string): string {
    return `sip:${user ? `${user}@` : ''}${hostPort(this.to)}`;
  }

  /** A request's text. `user` is whom it calls; an undefined field is left out. */
  compose(method: string, fields: Fields = {}, { user = '', body = '', uri = '' } = {}): string {
    const { transport } = this.to;
    return format(`${method} ${uri || this.uriOf(user)} SIP/2.0`, body, {
      Via: `SIP/2.0/${transport.toUpperCase()} ${this.sentBy};rport;branch=z9hG4bK${token()}`,
      'Max-Forwards': '70',
      From: `<${this.uriOf('+15125550100')}>;tag=${token()}`,
      To: `<${this.uriOf(user)}>`,
      'Call-ID': token(),
      CSeq: `${++this.cseq} ${method}`,
      Contact: `<sip:raw@${this.sentBy};transport=${transport.replace('wss', 'ws')}>`,
      ...fields,
    });
  }

  /** Sends a request, and gives its first response of at least `least`. */
  exchange(request: string, least = 200): Promise<string> {
    const branch = /branch=(\w+)/.exec(request)![1]!;
    const seen = this.received.length;
    this.write(request);
    return until(
      () => this.received.slice(seen).find((text) => statusOf(text) >= least && text.includes(branch)),
      {
        intervalMs: 2,
      },
    );
  }

  request(...args: Parameters<RawSip['compose']>): Promise<string> {
    return this.exchange(this.compose(...args));
  }

  /** Sends a request, and sends it again with an answer to its challenge. */
  async signed(
    login: Login,
    method: string,
    fields: Fields = {},
    { user = '', body = '', least = 200 } = {},
  ) {
    const same = { 'Call-ID': token(), From: `<${this.uriOf(login.username)}>;tag=${token()}`, ...fields };
    const challenge = await this.request(method, same, { user, body });
    if (statusOf(challenge) !== 401) throw new Error(`No challenge came, but:\n${challenge}`);
    const Authorization = authorization(challenge, login, method, this.uriOf(user));
    const request = this.compose(method, { ...same, Authorization }, { user, body });
    return { challenge, request, response: await this.exchange(request, least) };
  }

  register(login: Login, fields: Fields = {}) {
    return this.signed(login, 'REGISTER', {
      To: `<${this.uriOf(login.username)}>`,
      Expires: '300',
      ...fields,
    });
  }

  next(method: string): Promise<string> {
    return until(() => this.received.find((text) => text.startsWith(`${method} `)), { intervalMs: 2 });
  }

  respond(request: string, status: number, body = ''): void {
    const copied = ['Via', 'Record-Route', 'From', 'Call-ID', 'CSeq'].map((name) => [
      name,
      headersOf(request, name).join(', ') || undefined,
    ]);
    const to = headerOf(request, 'To')!;
    this.write(
      format(`SIP/2.0 ${status} Raw`, body, {
        ...Object.fromEntries(copied),
        To: to.includes(';tag=') ? to : `${to};tag=raw`,
        Contact: `<sip:raw@${this.sentBy};transport=${this.to.transport.replace('wss', 'ws')}>`,
      }),
    );
  }

  /** Sends the ACK for a 200 to this peer's INVITE. */
  acknowledge(ok: string): void {
    const dialog = Object.fromEntries(['From', 'To', 'Call-ID'].map((name) => [name, headerOf(ok, name)]));
    const routes = headersOf(ok, 'Record-Route').flatMap((line) => line.split(/,\s*/));
    const fields = {
      ...dialog,
      CSeq: headerOf(ok, 'CSeq')!.replace('INVITE', 'ACK'),
      Route: routes.reverse().join(', ') || undefined,
    };
    this.write(this.compose('ACK', fields, { uri: contactOf(ok) }));
  }

  /** Hangs up a call that this peer answered. */
  hangUp(invite: string, fields: Fields = {}): Promise<string> {
    const dialog = {
      From: `${headerOf(invite, 'To')};tag=raw`,
      To: headerOf(invite, 'From'),
      'Call-ID': headerOf(invite, 'Call-ID'),
      Route: headersOf(invite, 'Record-Route').join(', ') || undefined,
    };
    return this.request('BYE', { ...dialog, ...fields }, { uri: contactOf(invite) });
  }

  private async bind() {
    const socket = createSocket(this.address.includes(':') ? 'udp6' : 'udp4').bind(0, this.address);
    await once(socket, 'listening');
    socket.on('message', (datagram) => this.received.push(datagram.toString()));
    this.port = socket.address().port;
    this.write = (data) => socket.send(data, this.to.port, this.to.address);
    this.close = () => {
      if (!this.closed) socket.close();
      this.closed = true;
    };
  }

  private async connect(ca?: string) {
    const options = { host: this.to.address, port: this.to.port, localAddress: this.address };
    const secure = this.to.transport === 'tls';
    const socket = (this.socket = secure ? connectTls({ ...options, ca }) : connect(options));
    await once(socket, secure ? 'secureConnect' : 'connect');
    let text = '';
    socket.setNoDelay().on('data', (chunk) => {
      text += String(chunk);
      for (let length = lengthOf(text); length <= text.length; length = lengthOf(text)) {
        this.received.push(text.slice(0, length));
        text = text.slice(length);
      }
    });
    socket.on('error', () => undefined).on('close', () => (this.closed = true));
    this.port = socket.localPort!;
    this.write = (data) => void socket.write(data);
    this.close = () => void socket.destroy();
  }

  private async upgrade(ca?: string) {
    const url = `${this.to.transport}://${hostPort(this.to)}`;
    const socket = new WebSocket(url, 'sip', { ca, localAddress: this.address });
    socket.on('upgrade', (response) => (this.port = response.socket.localPort!));
    await once(socket, 'open');
    socket.on('message', (data: Buffer) => this.received.push(data.toString()));
    socket.on('error', () => undefined).on('close', () => (this.closed = true));
    this.write = (data) => socket.send(data);
    this.close = () => socket.terminate();
  }
}

function hostPort({ address, port }: { address: string; port: number }) {
  return `${address.includes(':') ? `[${address}]` : address}:${port}`;
}

function lengthOf(text: string): number {
  if (text.startsWith('\r\n')) return 2;
  const end = text.indexOf('\r\n\r\n');
  return end < 0 ? Infinity : end + 4 + Number(headerOf(text, 'Content-Length'));
}

function format(startLine: string, body: string, fields: Fields): string {
  const all: Fields = {
    'Content-Type': body ? 'application/sdp' : undefined,
    'Content-Length': `${body.length}`,
    ...fields,
  };
  const lines = Object.entries(all).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}: ${value}`,
  );
  return [startLine, ...lines, '', body].join('\r\n');
}
