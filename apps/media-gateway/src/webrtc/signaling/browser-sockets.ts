import { Injectable } from '@nestjs/common';
import { Gauge, Registry } from 'prom-client';
import type { WebSocket } from 'ws';
import { BROWSER_PATH, BrowserAccess, Calls, type Claims } from '#calls';
import { Clock, Logger, SECOND_MS } from '#platform';
import { SocketServer } from '../../sockets/socket-server.js';
import { LegRelay } from './leg-relay.js';
import { type FromPage, type Said, SignalingError } from './messages.js';
import { OnlineTab } from './online-tab.js';
import { PageSocket } from './page-socket.js';
import { SignalingBus } from './signaling-bus.js';

const GREETING_MS = 10 * SECOND_MS;
/** Sockets that have shown no token yet. The oldest makes way, so that idlers cannot keep a real page out. */
const MAX_STRANGERS = 512;
const MAX_SOCKETS_OF_ONE_HOLDER = 50;

/** What a socket is for, which its first message settles. */
interface Role {
  handle(message: FromPage): Promise<void>;
  stop(): void;
}

/** Takes pages' sockets, and gives each the role that its token allows. */
@Injectable()
export class BrowserSockets {
  private readonly strangers = new Set<PageSocket>();
  private readonly counts = new Map<string, number>();

  constructor(
    private readonly access: BrowserAccess,
    private readonly bus: SignalingBus,
    private readonly calls: Calls,
    private readonly clock: Clock,
    private readonly log: Logger,
    server: SocketServer,
    metrics: Registry,
  ) {
    server.route(BROWSER_PATH, (socket) => this.accept(socket));
    const gauge: Gauge = new Gauge({
      name: 'tollwire_browser_sockets',
      help: 'Sockets of pages that are online or on a call',
      registers: [metrics],
      collect: () => gauge.set([...this.counts.values()].reduce((total, count) => total + count, 0)),
    });
  }

  private accept(socket: WebSocket): void {
    let role: Role | undefined;
    let release: (() => void) | undefined;
    const page: PageSocket = new PageSocket(socket, this.log, {
      onMessage: async (message) => {
        if (!role) {
          if (message.type !== 'join' && message.type !== 'online') throw noGreeting();
          const claims = this.check(message);
          release = this.count(claims);
          this.strangers.delete(page);
          clearTimeout(greeting);
          role = this.roleOf(page, claims);
        }
        await role.handle(message);
      },
      onClosed: () => {
        clearTimeout(greeting);
        this.strangers.delete(page);
        role?.stop();
        release?.();
      },
    });
    const greeting = setTimeout(() => page.fail(noGreeting()), GREETING_MS);
    const [oldest] = this.strangers.add(page);
    if (oldest && this.strangers.size > MAX_STRANGERS) {
      this.strangers.delete(oldest);
      oldest.fail(new SignalingError('service_unavailable', 'Too many sockets are opening. Connect again.'));
    }
  }

  private roleOf(page: PageSocket, claims: Claims): Role {
    if (claims.kind === 'leg') return new LegRelay(page, claims, this.bus, this.calls);
    return new OnlineTab(page, claims, this.bus, (message) => {
      const renewed = this.check(message);
      if (holderOf(renewed) === holderOf(claims)) return renewed.expiresAtMs - this.clock.now().getTime();
      throw new SignalingError('forbidden', 'That token is for another identity. Use it on a new socket.');
    });
  }

  /** A page that resumes has joined in time, and its leg knows it by its session. */
  private check(message: Said<'join' | 'online'>): Claims {
    const claims = this.access.read(message.token);
    if (!claims)
      throw new SignalingError('invalid_token', 'The token was altered, or is not from this server.');
    if ((claims.kind === 'leg') !== (message.type === 'join')) {
      const use = claims.kind === 'leg' ? 'joining a call' : 'going online';
      throw new SignalingError('invalid_token', `This token is only for ${use}.`);
    }
    if (claims.expiresAtMs <= this.clock.now().getTime() && !(message.type === 'join' && message.resume)) {
      throw new SignalingError('token_expired', 'The token has expired. Ask the API for a new one.');
    }
    return claims;
  }

  private count(claims: Claims): () => void {
    const holder = holderOf(claims);
    const held = this.counts.get(holder) ?? 0;
    if (held >= MAX_SOCKETS_OF_ONE_HOLDER) {
      throw new SignalingError(
        'rate_limited',
        `This identity or participant has ${held} sockets open already.`,
      );
    }
    this.counts.set(holder, held + 1);
    return () => {
      const left = (this.counts.get(holder) ?? 1) - 1;
      if (left > 0) this.counts.set(holder, left);
      else this.counts.delete(holder);
    };
  }
}

function holderOf(claims: Claims): string {
  return claims.kind === 'leg' ? claims.legId : [claims.tenantId, claims.livemode, claims.identity].join();
}

function noGreeting(): SignalingError {
  return new SignalingError('authentication_required', 'Begin with join or online, within 10 seconds.');
}
