import { type BeforeApplicationShutdown, Injectable, type OnModuleInit } from '@nestjs/common';
import { Gauge, Registry } from 'prom-client';
import { type AddressedCommand, type CallRecord, GatewayLink, Heartbeat, HEARTBEAT_MS, Legs } from '#calls';
import { Chores, Clock, Logger, type Loop, newId, Refusal } from '#platform';
import { AudioFiles } from '../actions/audio-files.js';
import { CodeClips } from '../actions/code-clips.js';
import { MediaEngine } from '../media/index.js';
import { type CallServices, LiveCall } from './live-call.js';

/** Every call that this gateway carries. */
@Injectable()
export class LiveCalls implements OnModuleInit, BeforeApplicationShutdown {
  /** New at each boot: a gateway that restarts has none of its old calls. */
  readonly gatewayId = newId('gw');

  private readonly calls = new Map<string, LiveCall>();
  private readonly starting = new Set<Promise<unknown>>();
  private readonly services: CallServices;
  private reviewing: Loop | undefined;

  constructor(
    private readonly link: GatewayLink,
    private readonly heartbeat: Heartbeat,
    private readonly chores: Chores,
    legs: Legs,
    media: MediaEngine,
    files: AudioFiles,
    codeClips: CodeClips,
    clock: Clock,
    log: Logger,
    metrics: Registry,
  ) {
    this.services = { legs, media, files, codeClips, clock, log, reviewNow: () => this.reviewing?.wake() };
    const gauge: Gauge = new Gauge({
      name: 'tollwire_live_calls',
      help: 'Calls that this gateway carries',
      registers: [metrics],
      collect: () => gauge.set(this.calls.size),
    });
  }

  async onModuleInit(): Promise<void> {
    await this.link.serve(this.gatewayId, (addressed) => this.execute(addressed));
    await this.chores.run({ name: 'pulse', everyMs: HEARTBEAT_MS }, () =>
      this.heartbeat.pulse([...this.byLeg().keys()]),
    );
    this.reviewing = await this.chores.run({ name: 'review-calls', everyMs: HEARTBEAT_MS }, () =>
      this.review(),
    );
  }

  /**
   * Takes on the call that `obtain` assigns to this gateway in the database, if it does, and has
   * `connect` attach its leg. A call that cannot be connected is ended.
   */
  async start(
    obtain: () => Promise<CallRecord | undefined>,
    connect: (call: LiveCall) => Promise<void>,
  ): Promise<void> {
    const starting = obtain().then((record) => record && this.connect(record, connect));
    this.starting.add(starting);
    await starting.finally(() => this.starting.delete(starting));
  }

  async beforeApplicationShutdown(): Promise<void> {
    await Promise.allSettled(this.starting);
    const calls = [...this.calls.values()];
    for (const call of calls) call.end('gateway_shutdown', 'system');
    await Promise.all(calls.map((call) => call.finished));
  }

  private async connect(record: CallRecord, connect: (call: LiveCall) => Promise<void>): Promise<void> {
    const { id, tenantId } = record.call;
    const call = new LiveCall(record, this.services);
    try {
      await connect(call);
    } catch (err) {
      if (!call.ended)
        this.services.log.error({ err, call_id: id, tenant_id: tenantId }, 'A call could not be set up');
      call.end('gateway_error', 'system');
    }
    this.calls.set(id, call);
    void call.finished.then(() => this.calls.delete(id));
  }

  private async execute({ callId, operationId, command }: AddressedCommand): Promise<void> {
    // The API learns of a call when it commits, which is a moment before it is connected here.
    if (!this.calls.has(callId)) await Promise.allSettled(this.starting);
    const call = this.calls.get(callId);
    if (!call) throw new Refusal('call_not_active', 'The call has ended.');
    await call.execute(operationId, command);
  }

  private async review(): Promise<void> {
    const byLeg = this.byLeg();
    for (const verdict of await this.heartbeat.review([...byLeg.keys()]))
      byLeg.get(verdict.id)?.obey(verdict);
  }

  private byLeg(): Map<string, LiveCall> {
    return new Map([...this.calls.values()].filter((call) => !call.ended).map((call) => [call.legId, call]));
  }
}
