import { isKeypad } from '#audio';
import type { AudioQuality } from './audio-quality.js';
import type { Clip } from './decoding/clip-decoder.js';
import type { HubHandle, Playback, PlayOptions, RtpLegHandle, RtpLegOptions } from './hub-handle.js';
import type { HubCommand, HubEvent, HubResult } from './mixing/protocol.js';
import type { PortPool } from './port-pool.js';
import { toError } from './threads/envelope.js';

class HubClosedError extends Error {
  override readonly name = 'HubClosedError';

  constructor() {
    super('The hub has been closed');
  }
}

interface HubLink {
  readonly ports: PortPool;
  ask(command: HubCommand): Promise<HubResult>;
  onClosed(): void;
  onFailed(error: Error): void;
}

type Outcome = Awaited<Playback['finished']>;

/** The main thread's stand-in for a hub that lives on a mixing thread. */
export class RemoteHub implements HubHandle {
  readonly #legs = new Map<number, RtpLegOptions & { readonly port: number }>();
  readonly #legIds = new WeakMap<RtpLegHandle, number>();
  readonly #playbacks = new Map<number, { readonly to?: number; resolve(outcome: Outcome): void }>();
  #nextId = 0;
  #open = true;

  constructor(private readonly link: HubLink) {
    void this.#tell({ type: 'open' });
  }

  async addRtpLeg(options: RtpLegOptions): Promise<RtpLegHandle> {
    const id = this.#nextId++;
    const { ipVersion, joined, detectTones, timeoutMs } = options;
    const port = await this.link.ports.take(async (candidate) => {
      this.#assertOpen();
      const result = await this.link
        .ask({ type: 'add_rtp_leg', id, port: candidate, settings: { ipVersion, joined, detectTones } })
        .finally(() => this.#assertOpen());
      return result?.port;
    });
    if (!this.#open) this.link.ports.release(port, Promise.resolve());
    this.#assertOpen();
    this.#legs.set(id, { ...options, port });
    const handle: RtpLegHandle = {
      port,
      configure: (negotiated) => void this.#tell({ type: 'configure_leg', id, negotiated }),
      watch: () => void this.#tell({ type: 'watch_leg', id, timeoutMs }),
      join: (joined) => void this.#tell({ type: 'join_leg', id, joined }),
      sendDigits: async (digits, { durationMs, method }) => {
        if (!isKeypad(digits)) throw new RangeError('Digits are 0 to 9, *, # and A to D');
        await this.#tell({ type: 'send_digits', id, digits, durationMs, method });
      },
      close: () => this.#closeLeg(id),
    };
    this.#legIds.set(handle, id);
    return handle;
  }

  play({ samples }: Clip, { loop = false, to: leg }: PlayOptions = {}): Playback {
    const id = this.#nextId++;
    const to = leg && this.#legIds.get(leg);
    const { promise: finished, resolve } = Promise.withResolvers<Outcome>();
    if (this.#open && (!leg || (to !== undefined && this.#legs.has(to)))) {
      this.#playbacks.set(id, { to, resolve });
      void this.#tell({ type: 'play', id, samples, loop, to });
    } else resolve('stopped');
    return { finished, stop: () => this.#stopPlayback(id) };
  }

  close(): void {
    if (this.#open) this.forget(this.#tell({ type: 'close' }));
  }

  /** Ends the hub on this side alone. `closed` resolves when its thread holds no port of it. */
  forget(closed: Promise<unknown>): void {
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
      case 'digit':
        this.#legs.get(event.id)?.onDigit(event.digit, event.method);
        break;
      case 'play_finished':
        this.#endPlayback(event.id, 'finished');
        break;
      case 'failed':
        this.#fail(event.error);
        break;
    }
  }

  async #closeLeg(id: number): Promise<AudioQuality | undefined> {
    const leg = this.#legs.get(id);
    if (!leg) return undefined;
    this.#legs.delete(id);
    for (const [playbackId, { to }] of this.#playbacks) if (to === id) this.#stopPlayback(playbackId);
    const removed = this.#tell({ type: 'remove', id });
    this.link.ports.release(leg.port, removed);
    return (await removed)?.quality;
  }

  #stopPlayback(id: number): void {
    this.#endPlayback(id, 'stopped');
    void this.#tell({ type: 'remove', id });
  }

  #endPlayback(id: number, outcome: Outcome): void {
    this.#playbacks.get(id)?.resolve(outcome);
    this.#playbacks.delete(id);
  }

  /** Never rejects: a command that fails takes the hub with it. */
  async #tell(command: HubCommand): Promise<HubResult> {
    if (!this.#open) return undefined;
    try {
      return await this.link.ask(command);
    } catch (error) {
      this.#fail(toError(error));
      return undefined;
    }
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
