import { randomBytes } from 'node:crypto';
import { Injectable, type OnApplicationShutdown, type OnModuleInit } from '@nestjs/common';
import type { ToolFailure } from '#calls';
import { Egress } from '#egress';
import { Logger, Refusal } from '#platform';
import { BackEnds, type TenantRef } from '#tenancy';
import { Thread } from '../../media/threads/thread.js';
import type { SessionPlan, SocketEvent, SocketProtocol, SocketThreadData } from './protocol.js';
import { StreamSettings } from './stream.settings.js';

export const OUR_FAULT: ToolFailure = {
  code: 'media_error',
  message: 'The stream could not go on because of a fault on our side.',
};

type Listener = (event: SocketEvent) => void;

/** The thread that has every stream's socket. Only commands and events cross to it; audio goes through rings. */
@Injectable()
export class SocketThread implements OnModuleInit, OnApplicationShutdown {
  private readonly thread: Thread<SocketProtocol>;
  private readonly listeners = new Map<string, Listener>();

  constructor(
    private readonly settings: StreamSettings,
    private readonly egress: Egress,
    private readonly backEnds: BackEnds,
    log: Logger,
  ) {
    this.thread = new Thread({
      name: 'streaming',
      entry: new URL('./sockets.worker.js', import.meta.url),
      workerData: settings.listener satisfies SocketThreadData,
      onEvent: (event) => this.listeners.get(event.id)?.(event),
      onDeath: (err) => {
        log.error({ err }, 'The streaming thread failed');
        for (const [id, listener] of this.listeners) listener({ type: 'closed', id, failure: OUR_FAULT });
      },
    });
  }

  /** With a port to listen on, it starts now, so that one that is taken fails the boot. */
  async onModuleInit(): Promise<void> {
    const { listener } = this.settings;
    if (!listener) return;
    await this.thread.start().catch((error: unknown) => {
      const problem = String((error as Error).cause);
      throw new Error(`Streams cannot be served on STREAM_PORT ${listener.port}: ${problem}`);
    });
  }

  onApplicationShutdown(): Promise<void> {
    return this.thread.stop();
  }

  requireListener(): string {
    if (this.settings.listener) return this.settings.listener.publicUrl;
    const advice = 'Give a url, or ask the operator to set STREAM_URL.';
    throw new Refusal('provider_not_configured', `This gateway takes no connections for streams. ${advice}`);
  }

  /** Rejects with an `EgressError` if the URL leads nowhere, or to an address that is not allowed. */
  async connect(tenant: TenantRef, plan: SessionPlan, url: string, listener: Listener): Promise<void> {
    this.listeners.set(plan.id, listener);
    const addresses = await this.egress.addressesOfSocket(url);
    if (!this.listeners.has(plan.id)) return;
    // A handshake has no body, so what is signed travels in a header.
    const claim = JSON.stringify({ id: plan.id, call_id: plan.callId, url: new URL(url).href });
    const headers = { 'tollwire-stream': claim, ...this.backEnds.sign(tenant, claim) };
    await this.thread.ask({ type: 'connect', plan, target: { url, addresses, headers } });
  }

  /** Resolves to a URL that admits one connection, until the stream is stopped. */
  async expect(plan: SessionPlan, listener: Listener): Promise<string> {
    this.listeners.set(plan.id, listener);
    const token = randomBytes(32).toString('base64url');
    await this.thread.ask({ type: 'expect', plan, token });
    return `${this.requireListener()}/streams/${plan.id}?token=${token}`;
  }

  sendDigit(id: string, digit: string): void {
    this.thread.ask({ type: 'digit', id, digit }).catch(() => undefined);
  }

  /** Never rejects. */
  async stop(id: string): Promise<void> {
    if (this.listeners.delete(id)) await this.thread.ask({ type: 'stop', id }).catch(() => undefined);
  }
}
