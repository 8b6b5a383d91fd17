import { setImmediate as settle } from 'node:timers/promises';
import {
  UserAgent,
  type Call,
  type CallOptions,
  type Endpoint,
  type IncomingCall,
  type NegotiatedMedia,
  type Referral,
} from '#sip';
import { expect, onTestFinished } from 'vitest';
import { FakeClock } from './fake-clock.js';

export const PEER = { address: '127.0.0.2', port: 5080 };
export const LOCAL_RTP = { address: '127.0.0.1', port: 20000 };

type Fields = Record<string, string | undefined>;

export function sdp({
  address = PEER.address,
  port = 30000,
  types = '0 8',
  lines = [] as string[],
  profile = 'RTP/AVP',
} = {}) {
  const head = [
    'v=0',
    `o=- 1 1 IN IP4 ${PEER.address}`,
    's=-',
    `c=IN IP${address.includes(':') ? 6 : 4} ${address}`,
    't=0 0',
  ];
  return [...head, `m=audio ${port} ${profile} ${types}`, ...lines, ''].join('\r\n');
}

/** A message that the agent sent, read without the parser under test. */
export class Sent {
  /** The method, or the status. */
  readonly kind: string;
  readonly startLine: string;
  readonly body: string;
  private readonly lines: string[];

  constructor(
    readonly text: string,
    readonly to: Endpoint,
  ) {
    const [head = '', body = ''] = text.split('\r\n\r\n');
    this.lines = head.split('\r\n');
    this.startLine = this.lines[0]!;
    this.kind = this.startLine.replace(/^SIP\/2.0 /, '').split(' ')[0]!;
    this.body = body;
  }

  all(name: string): string[] {
    return this.lines
      .filter((line) => line.startsWith(`${name}: `))
      .map((line) => line.slice(name.length + 2));
  }

  header(name: string): string | undefined {
    return this.all(name)[0];
  }
}

/**
 * A user agent on a transport with no socket and a clock that stands still, facing a peer that says exactly
 * what the test tells it to. When the test ends, nothing of an ended call may be left.
 */
export class ScriptedPeer {
  readonly clock = new FakeClock();
  readonly agent: UserAgent;
  readonly incoming: IncomingCall[] = [];
  readonly media: NegotiatedMedia[] = [];
  readonly events: string[] = [];
  readonly drops: string[] = [];
  readonly errors: unknown[] = [];
  readonly onMedia = (media: NegotiatedMedia) => void this.media.push(media);
  readonly digits: [string, number | undefined][] = [];
  readonly onDigit = (digit: string, durationMs?: number) => void this.digits.push([digit, durationMs]);
  onRefer: ((referral: Referral) => void) | undefined;
  source: Endpoint = PEER;
  private sent: Sent[] = [];
  private receive!: (bytes: Buffer, source: Endpoint) => void;
  private dialog: Fields = {
    From: `<sip:+15125550100@${PEER.address}>;tag=peer`,
    To: '<sip:+15125550142@127.0.0.1>',
    'Call-ID': 'scripted',
  };
  private cseq = 0;
  private branches = 0;

  constructor(options: Partial<ConstructorParameters<typeof UserAgent>[1]> = {}) {
    this.agent = new UserAgent(
      {
        local: { address: '127.0.0.1', port: 5060 },
        listen: (receive: ScriptedPeer['receive']) => (this.receive = receive),
        send: (bytes, to) =>
          void this.sent.push(new Sent(bytes.toString(), { address: to.address, port: to.port })),
        close: () => Promise.resolve(),
      },
      {
        clock: this.clock,
        lookup: (host) => Promise.reject(new Error(`${host} is unknown`)),
        onInvite: (call) => void this.incoming.push(call),
        onDrop: (reason) => void this.drops.push(reason),
        onError: (error) => void this.errors.push(error),
        ...options,
      },
    );
    onTestFinished(async () => {
      await settle();
      const { calls } = this.agent.counts;
      this.clock.advance(100_000);
      if (calls === 0) expect(this.agent.counts).toEqual({ calls, dialogs: 0, transactions: 0, timers: 0 });
      await this.agent.close();
      expect([this.errors, this.clock.pending]).toEqual([[], 0]);
    });
  }

  /** What the agent has sent since the last look. */
  take(): Sent[] {
    return this.sent.splice(0);
  }

  kinds(): string[] {
    return this.take().map(({ kind }) => kind);
  }

  /** The last message sent, which must be of this kind. */
  last(kind: string): Sent {
    const message = this.take().at(-1);
    expect(message?.kind).toBe(kind);
    return message!;
  }

  deliver(text: string | Buffer): void {
    this.receive(Buffer.from(text), this.source);
  }

  /** Sends the next request of the peer's call, and returns its text. An undefined field is left out. */
  request(method: string, fields: Fields = {}, body = ''): string {
    return this.write(`${method} sip:+15125550142@127.0.0.1 SIP/2.0`, body, {
      Via: `SIP/2.0/UDP ${PEER.address}:${PEER.port};branch=z9hG4bK${++this.branches}`,
      ...this.dialog,
      CSeq: `${method === 'ACK' || method === 'CANCEL' ? this.cseq : ++this.cseq} ${method}`,
      Contact: `<sip:peer@${PEER.address}:${PEER.port}>`,
      ...fields,
    });
  }

  respond(request: Sent, status: number, fields: Fields = {}, body = '', tag = 'peer'): string {
    const to = request.header('To')!;
    const copied = Object.fromEntries(['Via', 'From', 'Call-ID', 'CSeq'].map((n) => [n, request.header(n)]));
    if (request.kind === 'INVITE' && !to.includes(';tag=')) {
      this.dialog = { From: `${to};tag=${tag}`, To: copied.From, 'Call-ID': copied['Call-ID'] };
    }
    return this.write(`SIP/2.0 ${status} Scripted`, body, {
      ...copied,
      To: to.includes(';tag=') ? to : `${to};tag=${tag}`,
      Contact: `<sip:${tag}@${PEER.address}:${PEER.port}>`,
      ...fields,
    });
  }

  /** Later requests go in the dialog that this response made. */
  join(response: Sent): Sent {
    this.dialog.To = response.header('To');
    return response;
  }

  /** The peer calls, and the agent accepts. No ACK is sent. */
  callAndAccept(
    fields: Fields = {},
    body = sdp(),
    options: Partial<CallOptions> = {},
  ): { call: IncomingCall; ok: Sent } {
    this.request('INVITE', fields, body);
    const call = this.incoming.at(-1)!;
    call.accept({ localRtp: LOCAL_RTP, ...options }, this);
    return { call, ok: this.join(this.last('200')) };
  }

  /** An answered and acknowledged call in which the agent has this role. `fields` go in the peer's INVITE or 200. */
  establish(
    role: 'caller' | 'callee',
    fields: Fields = {},
    options: Partial<CallOptions> = {},
    body = sdp(),
  ): Call {
    if (role === 'callee') {
      const { call } = this.callAndAccept(fields, body, options);
      this.request('ACK');
      return call;
    }
    const call = this.dial(options);
    this.respond(this.last('INVITE'), 200, fields, body);
    this.last('ACK');
    return call;
  }

  /** The agent calls the peer. */
  dial(options: Partial<Parameters<UserAgent['invite']>[0]> = {}): Call {
    const parties = { to: { user: '+15125550100' }, from: { user: '+15125550142' } };
    return this.agent.invite(
      { destination: PEER, localRtp: LOCAL_RTP, ...parties, ...options },
      {
        onMedia: this.onMedia,
        onDigit: this.onDigit,
        onRefer: this.onRefer,
        onRinging: () => void this.events.push('ringing'),
        onAnswered: () => void this.events.push('answered'),
      },
    );
  }

  private write(startLine: string, body: string, fields: Fields): string {
    const all: Fields = { 'Content-Type': body ? 'application/sdp' : undefined, ...fields };
    const lines = Object.entries(all).flatMap(([name, value]) =>
      value === undefined ? [] : `${name}: ${value}`,
    );
    const text = [startLine, ...lines, `Content-Length: ${body.length}`, '', body].join('\r\n');
    this.deliver(text);
    return text;
  }
}
