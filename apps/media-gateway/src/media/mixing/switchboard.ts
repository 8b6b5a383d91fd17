import { Ticker } from '#audio';
import { bindPortPair } from '#rtp';
import type { Counters } from '../counters.js';
import { toError } from '../threads/envelope.js';
import { Hub } from './hub.js';
import { MediaWatch } from './media-watch.js';
import { LoopPlayer, Player } from './player.js';
import type { Hosts, HubResult, MixingProtocol } from './protocol.js';
import { RtpLeg } from './rtp-leg.js';

type Command<Type = MixingProtocol['command']['type']> = MixingProtocol['command'] & { readonly type: Type };

const { timeOrigin } = performance;

/** The hubs of one mixing thread: it carries out the main thread's commands and ticks them all. */
export class Switchboard {
  readonly #hubs = new Map<number, Hub>();
  readonly #ticker = new Ticker((latenessMs) => this.#tick(latenessMs));

  constructor(
    private readonly hosts: Hosts,
    private readonly counters: Counters,
    private readonly emit: (event: MixingProtocol['event']) => void,
  ) {}

  /** A command for something that has just ended does nothing: the news is on its way to the main thread. */
  async handle(command: Command): Promise<HubResult> {
    const { hubId } = command;
    const hub = this.#hubs.get(hubId);
    switch (command.type) {
      case 'open':
        this.#hubs.set(hubId, new Hub());
        this.#ticker.start();
        break;
      case 'close':
        this.#close(hubId);
        break;
      case 'add_rtp_leg':
        return { port: await this.#addRtpLeg(command) };
      case 'configure_leg':
        rtpLeg(hub, command.id)?.configure(command.negotiated);
        break;
      case 'watch_leg':
        rtpLeg(hub, command.id)?.watch.start(command.timeoutMs);
        break;
      case 'join_leg':
        hub?.join(command.id, command.joined);
        break;
      case 'send_digits':
        await rtpLeg(hub, command.id)?.keypad.press(command.digits, command);
        break;
      case 'play':
        if (hub) this.#play(hub, command);
        break;
      case 'remove': {
        const quality = rtpLeg(hub, command.id)?.quality();
        hub?.remove(command.id);
        return { quality };
      }
    }
    return undefined;
  }

  async #addRtpLeg({
    hubId,
    id,
    port,
    ipVersion,
    settings,
  }: Command<'add_rtp_leg'>): Promise<number | undefined> {
    const host = this.hosts[ipVersion];
    if (host === undefined) throw new Error(`The gateway has no IPv${ipVersion} address for media`);
    const sockets = await bindPortPair(host, port);
    if (!sockets) return undefined;
    const leg = new RtpLeg({
      sockets,
      counters: this.counters,
      watch: new MediaWatch(Date.now, (lastPacketAtMs) =>
        this.emit({ type: 'media_timeout', hubId, id, lastPacketAtMs }),
      ),
      detectTones: settings.detectTones ?? false,
      nowMs: () => timeOrigin + performance.now(),
      onDigit: (digit, method) => this.emit({ type: 'digit', hubId, id, digit, method }),
    });
    const hub = this.#hubs.get(hubId);
    if (!hub) {
      leg.close();
      return undefined;
    }
    sockets.rtp.on('message', (datagram, source) => leg.receive(datagram, source));
    sockets.rtcp.on('message', (datagram, source) => leg.receiveRtcp(datagram, source, 'rtcp'));
    for (const socket of [sockets.rtp, sockets.rtcp]) socket.on('error', (error) => this.#fail(hubId, error));
    hub.addLeg(id, leg, settings.joined);
    return sockets.rtp.address().port;
  }

  #play(hub: Hub, { hubId, id, samples, loop, to }: Command<'play'>): void {
    const onFinished = (): void => {
      hub.remove(id);
      this.emit({ type: 'play_finished', hubId, id });
    };
    hub.addTool(id, loop ? new LoopPlayer(samples) : new Player(samples, onFinished), to);
  }

  #tick(latenessMs: number): void {
    this.counters.countTick(latenessMs);
    for (const [hubId, hub] of this.#hubs) {
      try {
        hub.tick();
      } catch (error) {
        this.#fail(hubId, toError(error));
      }
    }
  }

  /** A fault in one call costs that call, not the thread. */
  #fail(hubId: number, error: Error): void {
    this.#close(hubId);
    this.emit({ type: 'failed', hubId, error });
  }

  #close(hubId: number): void {
    this.#hubs.get(hubId)?.close();
    this.#hubs.delete(hubId);
    if (this.#hubs.size === 0) this.#ticker.stop();
  }
}

function rtpLeg(hub: Hub | undefined, id: number): RtpLeg | undefined {
  const leg = hub?.leg(id);
  return leg instanceof RtpLeg ? leg : undefined;
}
