import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import { formatSipUri } from '../message/uri.js';
import { systemClock, TimerGroup, type Clock } from '../time/clock.js';
import { timingFrom } from '../time/timing.js';
import { TransactionLayer } from '../transaction/transaction-layer.js';
import { TransportLayer, type Lookup } from '../transport/transport-layer.js';
import type { Endpoint, Transport } from '../transport/transport.js';
import { UdpTransport } from '../transport/udp-transport.js';
import type { Call } from './call.js';
import { ALLOW } from './inspection.js';
import type { InviteOptions } from './invitation.js';
import { OutgoingCall, type OutgoingCallHandlers } from './outgoing-call.js';
import { RequestRouter, type RequestHandlers } from './request-router.js';
import type { Stack } from './stack.js';

export interface UserAgentOptions extends RequestHandlers {
  /** The address in our Via and Contact. By default, the one we are bound to. */
  readonly advertisedIp?: string | undefined;
  /** By default, the system's resolver. */
  readonly lookup?: Lookup;
  readonly clock?: Clock;
  /** Every SIP timer follows from this one. The default is 500. */
  readonly t1Ms?: number;
}

export interface LiveCounts {
  readonly calls: number;
  readonly dialogs: number;
  /** These outlive their call by up to 64 × T1. */
  readonly transactions: number;
  readonly timers: number;
}

/** Places and takes calls on one transport. */
export class UserAgent {
  private readonly stack: Stack;
  private readonly timers: TimerGroup;
  private closing: Promise<void> | undefined;

  /** Listens on UDP. Port 0 lets the system choose. */
  static async listen(options: UserAgentOptions & { host: string; port: number }): Promise<UserAgent> {
    const transport = await UdpTransport.bind(options.host, options.port, (error) => options.onError(error));
    try {
      return new UserAgent(transport, options);
    } catch (error) {
      await transport.close();
      throw error;
    }
  }

  constructor(carrier: Transport, options: UserAgentOptions) {
    const advertised = { address: options.advertisedIp ?? carrier.local.address, port: carrier.local.port };
    const ipVersion = isIP(advertised.address);
    if (ipVersion === 0 || advertised.address === '0.0.0.0' || advertised.address === '::') {
      throw new Error(`Peers cannot reach ${advertised.address}: set advertisedIp to an IP address of ours`);
    }
    const guard = (action: () => void): void => {
      try {
        action();
      } catch (error) {
        options.onError(error);
      }
    };
    const source = options.clock ?? systemClock;
    const clock = new TimerGroup({ after: (delayMs, action) => source.after(delayMs, () => guard(action)) });
    const timing = timingFrom(options.t1Ms);
    const transport = new TransportLayer({
      transport: carrier,
      advertised,
      lookup: options.lookup ?? (async (host) => (await lookup(host, ipVersion)).address),
      clock,
      guard,
    });
    const transactions = new TransactionLayer(transport, clock, timing);
    const contact = `<${formatSipUri({ host: advertised.address, port: advertised.port })}>`;
    this.timers = clock;
    this.stack = {
      transport,
      transactions,
      clock,
      timing,
      advertised,
      ipVersion,
      dialogHeaders: [['Contact', contact], ALLOW],
      sessions: new Map(),
      calls: new Set(),
      guard,
    };

    const router = new RequestRouter(this.stack, options);
    transport.listen({
      onRequest: (request, from) => router.receive(request, from),
      onResponse: (response, from) => {
        if (!transactions.receiveResponse(response, from)) options.onDrop?.('stray_response', from);
      },
      onMalformed: (reason, from) => options.onDrop?.(reason, from),
    });
  }

  /** Where peers reach us. */
  get address(): Endpoint {
    return this.stack.advertised;
  }

  get counts(): LiveCounts {
    const { calls, sessions, transactions } = this.stack;
    return {
      calls: calls.size,
      dialogs: sessions.size,
      transactions: transactions.size,
      timers: this.timers.size,
    };
  }

  /** No handler runs before this returns. Throws `SipWriteError`, with nothing sent, for unwritable options. */
  invite(options: InviteOptions, handlers: OutgoingCallHandlers = {}): Call {
    if (this.closing) throw new Error('The user agent is closed');
    return new OutgoingCall(this.stack, options, handlers);
  }

  /** Ends each call with one BYE, CANCEL or 503 that is not retransmitted, and leaves no timer or socket. */
  close(): Promise<void> {
    if (this.closing) return this.closing;
    const { calls, sessions, transactions, transport } = this.stack;
    for (const call of calls) call.close();
    sessions.clear();
    transactions.close();
    this.timers.clear();
    return (this.closing = transport.close());
  }
}
