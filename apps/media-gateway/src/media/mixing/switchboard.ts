import { Ticker } from '#audio';
import { bindEvenPort, NoFreePortError } from '#rtp';
import type { Counters } from '../counters.js';
import { toError } from '../threads/envelope.js';
import { Hub } from './hub.js';
import { MediaWatch } from './media-watch.js';
import { Player } from './player.js';
import type { Hosts, MixingProtocol } from './protocol.js';
import { RtpLeg } from './rtp-leg.js';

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
  async handle(command: MixingProtocol['command']): Promise<MixingProtocol['result']> {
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
        return { port: await this.#addRtpLeg(hubId, command.id, command.port) };
      case 'configure_leg':
        rtpLeg(hub, command.id)?.configure(command.negotiated);
        break;
      case 'watch_leg':
        rtpLeg(hub, command.id)?.watch.start(command.timeoutMs);
        break;
      case 'play':
        hub?.addTool(
          command.id,
          new Player(command.samples, () => {
            hub.remove(command.id);
            this.emit({ type: 'play_finished', hubId, id: command.id });
          }),
        );
        break;
      case 'remove':
        hub?.remove(command.id);
        break;
    }
    return undefined;
  }

  async #addRtpLeg(hubId: number, id: number, port: number | undefined): Promise<number | undefined> {
    const range = port === undefined ? undefined : { first: port, last: port };
    const socket = await bindEvenPort(this.hosts[4] ?? '127.0.0.1', range).catch((error: unknown) => {
      if (error instanceof NoFreePortError) return undefined;
      throw error;
    });
    const hub = this.#hubs.get(hubId);
    if (!socket || !hub) {
      socket?.close();
      return undefined;
    }
    const watch = new MediaWatch(Date.now, (lastPacketAtMs) =>
      this.emit({ type: 'media_timeout', hubId, id, lastPacketAtMs }),
    );
    const leg = new RtpLeg(socket, this.counters, watch);
    socket.on('message', (datagram, source) => leg.receive(datagram, source));
    socket.on('error', (error) => this.#fail(hubId, error));
    hub.addLeg(id, leg);
    return socket.address().port;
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
