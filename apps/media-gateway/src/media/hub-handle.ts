import type { Clip } from './decoding/clip-decoder.js';
import type { HubCommand, HubEvent } from './mixing/protocol.js';
import type { Negotiated } from './negotiated.js';
import type { PortPool } from './port-pool.js';
import { toError } from './threads/envelope.js';

interface RtpLegOptions {
  readonly timeoutMs: number;
  /**
   * The peer has sent no RTP for `timeoutMs`, off hold. The argument is the wall-clock time of its last
   * packet, or of the negotiation that asked for media if none has come since. It may precede `watch`.
   */
  readonly onMediaTimeout: (lastPacketAtMs: number) => void;
}

export interface RtpLegHandle {
  readonly port: number;
  configure(negotiated: Negotiated): void;
  /** Starts counting towards the media time-out, which is reported once. */
  watch(): void;
  close(): void;
}

export interface Playback {
  /** Never rejects. A clip is also `stopped` when its hub is closed or lost. */
  readonly finished: Promise<'finished' | 'stopped'>;
  stop(): void;
}

/** A hub as the signalling sees it. Whatever has been closed or lost ignores further commands. */
export interface HubHandle {
  /** Rejects with a NoFreePortError, or with a HubClosedError if the hub ends first. */
  addRtpLeg(options: RtpLegOptions): Promise<RtpLegHandle>;
  /** Every leg hears the clip, mixed with anything else that is playing. */
  play(clip: Clip): Playback;
  close(): void;
}

class HubClosedError extends Error {
  override readonly name = 'HubClosedError';

  constructor() {
    super('The hub has been closed');
  }
}

interface HubLink {
  readonly ports: PortPool;
  ask(command: HubCommand): Promise<number | undefined>;
  onClosed(): void;
  onFailed(error: Error): void;
}

/** The main thread's stand-in for a hub that lives on a mixing thread. */
export class RemoteHub implements HubHandle {
  readonly #legs = new Map<number, RtpLegOptions & { readonly port: number }>();
  readonly #playbacks = new Map<number, (outcome: 'finished' | 'stopped') => void>();
  #nextId = 0;
  #open = true;

  constructor(private readonly link: HubLink) {
    void this.#tell({ type: 'open' });
  }

  async addRtpLeg(options: RtpLegOptions): Promise<RtpLegHandle> {
    const id = this.#nextId++;
    const port = await this.link.ports.take(async (candidate) => {
      this.#assertOpen();
      return this.link.ask({ type: 'add_rtp_leg', id, port: candidate }).finally(() => this.#assertOpen());
    });
    if (!this.#open) this.link.ports.release(port, Promise.resolve());
    this.#assertOpen();
    this.#legs.set(id, { ...options, port });
    return {
      port,
      configure: (negotiated) => void this.#tell({ type: 'configure_leg', id, negotiated }),
      watch: () => void this.#tell({ type: 'watch_leg', id, timeoutMs: options.timeoutMs }),
      close: () => {
        if (this.#legs.delete(id)) this.link.ports.release(port, this.#tell({ type: 'remove', id }));
      },
    };
  }

  play({ samples }: Clip): Playback {
    const id = this.#nextId++;
    const { promise: finished, resolve } = Promise.withResolvers<'finished' | 'stopped'>();
    if (this.#open) this.#playbacks.set(id, resolve);
    else resolve('stopped');
    void this.#tell({ type: 'play', id, samples });
    return {
      finished,
      stop: () => {
        this.#endPlayback(id, 'stopped');
        void this.#tell({ type: 'remove', id });
      },
    };
  }

  close(): void {
    if (this.#open) this.forget(this.#tell({ type: 'close' }));
  }

  /** Ends the hub on this side alone. `closed` resolves when its thread holds no port of it. */
  forget(closed: Promise<void>): void {
    this.#open = false;
    for (const { port } of this.#legs.values()) this.link.ports.release(port, closed);
    this.#legs.clear();
    for (const id of this.#playbacks.keys()) this.#endPlayback(id, 'stopped');
    this.link.onClosed();
  }

  handle(event: HubEvent): void {
    switch (event.type) {
      case 'media_timeout':
        this.#legs.get(event.id)?.onMediaTimeout(event.lastPacketAtMs);
        break;
      case 'play_finished':
        this.#endPlayback(event.id, 'finished');
        break;
      case 'failed':
        this.#fail(event.error);
        break;
    }
  }

  #endPlayback(id: number, outcome: 'finished' | 'stopped'): void {
    this.#playbacks.get(id)?.(outcome);
    this.#playbacks.delete(id);
  }

  /** Never rejects: a command that fails takes the hub with it. */
  async #tell(command: HubCommand): Promise<void> {
    if (!this.#open) return;
    await this.link.ask(command).catch((error: unknown) => this.#fail(toError(error)));
  }

  #fail(error: Error): void {
    if (!this.#open) return;
    this.close();
    this.link.onFailed(error);
  }

  #assertOpen(): void {
    if (!this.#open) throw new HubClosedError();
  }
}
