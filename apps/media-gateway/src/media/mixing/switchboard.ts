import { SampleRing, Ticker } from '#audio';
import { bindPortPair } from '#rtp';
import type { Counters } from '../counters.js';
import { toError } from '../threads/envelope.js';
import type { Bind } from '../udp/udp-port.js';
import type { Channel } from './channel.js';
import { Hub } from './hub.js';
import { MediaWatch } from './media-watch.js';
import { PipeChannel } from './pipe-channel.js';
import { LoopPlayer, Player, RingPlayer } from './player.js';
import type { Hosts, HubResult, MixingProtocol } from './protocol.js';
import { RtpChannel } from './rtp-channel.js';
import { RtpLeg } from './rtp-leg.js';
import { Tap } from './tap.js';

type Command<Type = MixingProtocol['command']['type']> = MixingProtocol['command'] & { readonly type: Type };

const { timeOrigin } = performance;

/** The hubs of one mixing thread: it carries out the main thread's commands and ticks them all. */
export class Switchboard {
  readonly #hubs = new Map<number, Hub>();
  readonly #ticker = new Ticker((latenessMs, missedTicks) => this.#tick(latenessMs, missedTicks));

  constructor(
    private readonly hosts: Hosts,
    private readonly bind: Bind,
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
      case 'add_piped_leg':
        if (hub) this.#addPipedLeg(hub, command);
        else command.pipe.close();
        break;
      case 'configure_leg':
        rtpLeg(hub, command.id)?.configure(command.negotiated);
        break;
      case 'watch_leg':
        rtpLeg(hub, command.id)?.watch.start(command.timeoutMs);
        break;
      case 'join_leg':
        hub?.join(command.id, command.joined);
        break;
      case 'mute_leg':
        hub?.mute(command.id, command.muted);
        break;
      case 'send_digits':
        await rtpLeg(hub, command.id)?.keypad.press(command.digits, command);
        break;
      case 'play':
        if (hub) this.#play(hub, command);
        break;
      case 'feed':
        hub?.addTool(command.id, new RingPlayer(new SampleRing(command.ring), command.rateHz), command.to);
        break;
      case 'tap': {
        const rings = command.rings.map((memory) => new SampleRing(memory));
        hub?.addTap(command.id, new Tap(command.rateHz, command.tracks, rings, command.withoutTool));
        break;
      }
      case 'retune_tap':
        hub?.tap(command.id)?.retune(command.tracks);
        break;
      case 'pause_tap':
        hub?.tap(command.id)?.pause(command.paused);
        break;
      case 'remove': {
        const quality = rtpLeg(hub, command.id)?.quality();
        hub?.remove(command.id);
        return { quality };
      }
    }
    return undefined;
  }

  async #addRtpLeg(command: Command<'add_rtp_leg'>): Promise<number | undefined> {
    const { hubId, id, port, ipVersion, settings } = command;
    const host = this.hosts[ipVersion];
    if (host === undefined) throw new Error(`The gateway has no IPv${ipVersion} address for media`);
    const sockets = await bindPortPair(this.bind, host, port);
    if (!sockets) return undefined;
    const leg = this.#newLeg(new RtpChannel(sockets, this.counters), command);
    const hub = this.#hubs.get(hubId);
    if (!hub) {
      leg.close();
      return undefined;
    }
    hub.addLeg(id, leg, settings.joined);
    sockets.rtp.listen((datagram, source) => leg.receive(datagram, source));
    sockets.rtcp.listen((datagram, source) => leg.receiveRtcp(datagram, source, 'rtcp'));
    return sockets.rtp.address().port;
  }

  #addPipedLeg(hub: Hub, command: Command<'add_piped_leg'>): void {
    const { id, pipe, settings } = command;
    const leg = this.#newLeg(new PipeChannel(pipe, this.counters), command);
    pipe.on('message', ({ buffer, byteOffset, byteLength }: Uint8Array) =>
      leg.receive(Buffer.from(buffer, byteOffset, byteLength)),
    );
    hub.addLeg(id, leg, settings.joined);
  }

  #newLeg(channel: Channel, { hubId, id, settings }: Command<'add_rtp_leg' | 'add_piped_leg'>): RtpLeg {
    return new RtpLeg({
      channel,
      counters: this.counters,
      watch: new MediaWatch(Date.now, (lastPacketAtMs) =>
        this.emit({ type: 'media_timeout', hubId, id, lastPacketAtMs }),
      ),
      detectTones: settings.detectTones ?? false,
      nowMs: () => timeOrigin + performance.now(),
      onDigit: (digit, method) => this.emit({ type: 'digit', hubId, id, digit, method }),
    });
  }

  #play(hub: Hub, { hubId, id, samples, rateHz, loop, to }: Command<'play'>): void {
    const onFinished = (): void => {
      hub.remove(id);
      this.emit({ type: 'play_finished', hubId, id });
    };
    hub.addTool(id, loop ? new LoopPlayer(samples, rateHz) : new Player(samples, rateHz, onFinished), to);
  }

  #tick(latenessMs: number, missedTicks: number): void {
    this.counters.countTick(latenessMs);
    for (const [hubId, hub] of this.#hubs) {
      try {
        hub.tick(missedTicks);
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
