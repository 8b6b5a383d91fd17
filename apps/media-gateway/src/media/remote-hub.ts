import { isKeypad } from '#audio';
import type { AudioQuality } from './audio-quality.js';
import type { Clip } from './decoding/clip-decoder.js';
import type {
  Feed,
  FeedOptions,
  HubHandle,
  LegHandle,
  LegOptions,
  PipedLegOptions,
  Playback,
  PlayOptions,
  RtpLegHandle,
  RtpLegOptions,
  Tap,
  TapOptions,
  Track,
} from './hub-handle.js';
import type { HubCommand, HubEvent, HubResult, TrackOf } from './mixing/protocol.js';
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

/** The id of a leg that belongs to another hub: it says nothing here, and hears nothing. */
const STRANGER = -1;

type Outcome = Awaited<Playback['finished']>;

/** The main thread's stand-in for a hub that lives on a mixing thread. */
export class RemoteHub implements HubHandle {
  readonly #legs = new Map<number, LegOptions & { readonly port?: number }>();
  readonly #ids = new WeakMap<LegHandle | Feed, number>();
  readonly #playbacks = new Map<number, { readonly to?: number; resolve(outcome: Outcome): void }>();
  #nextId = 0;
  #open = true;
  #closed: Promise<unknown> | undefined;

  constructor(private readonly link: HubLink) {
    void this.#tell({ type: 'open' });
  }

  async addRtpLeg(options: RtpLegOptions): Promise<RtpLegHandle> {
    const id = this.#nextId++;
    const { ipVersion, joined, detectTones } = options;
    const port = await this.link.ports.take(async (candidate) => {
      this.#assertOpen();
      const result = await this.link
        .ask({ type: 'add_rtp_leg', id, port: candidate, ipVersion, settings: { joined, detectTones } })
        .finally(() => this.#assertOpen());
      return result?.port;
    });
    if (!this.#open) this.link.ports.release(port, Promise.resolve());
    this.#assertOpen();
    this.#legs.set(id, { ...options, port });
    return Object.assign(this.#legHandle(id, options), { port });
  }

  addPipedLeg({ pipe, ...options }: PipedLegOptions): LegHandle {
    const id = this.#nextId++;
    const { joined, detectTones } = options;
    if (this.#open) {
      this.#legs.set(id, options);
      void this.#tell({ type: 'add_piped_leg', id, pipe, settings: { joined, detectTones } });
    } else pipe.close();
    return this.#legHandle(id, options);
  }

  play({ samples, rateHz }: Clip, { loop = false, to: leg }: PlayOptions = {}): Playback {
    const id = this.#nextId++;
    const to = leg && this.#idOf(leg);
    const { promise: finished, resolve } = Promise.withResolvers<Outcome>();
    if (this.#open && (to === undefined || this.#legs.has(to))) {
      this.#playbacks.set(id, { to, resolve });
      void this.#tell({ type: 'play', id, samples, rateHz, loop, to });
    } else resolve('stopped');
    return { finished, stop: () => this.#stopPlayback(id) };
  }

  feed({ rateHz, ring, to }: FeedOptions): Feed {
    const id = this.#nextId++;
    void this.#tell({ type: 'feed', id, rateHz, ring: ring.memory, to: to && this.#idOf(to) });
    const feed = { stop: (): void => void this.#tell({ type: 'remove', id }) };
    this.#ids.set(feed, id);
    return feed;
  }

  tap({ rateHz, tracks, rings, withoutFeed }: TapOptions): Tap {
    const id = this.#nextId++;
    const byId = (wanted: readonly Track[]): TrackOf<number>[] => {
      if (wanted.length !== rings.length) throw new RangeError('A tap takes one track for each of its rings');
      return wanted.map((track) => this.#trackById(track));
    };
    void this.#tell({
      type: 'tap',
      id,
      rateHz,
      tracks: byId(tracks),
      rings: rings.map(({ memory }) => memory),
      withoutTool: withoutFeed && this.#idOf(withoutFeed),
    });
    return {
      retune: (next) => void this.#tell({ type: 'retune_tap', id, tracks: byId(next) }),
      pause: (paused) => void this.#tell({ type: 'pause_tap', id, paused }),
      stop: async () => {
        await (this.#closed ?? this.#tell({ type: 'remove', id }));
      },
    };
  }

  close(): void {
    if (this.#open) this.forget(this.#tell({ type: 'close' }));
  }

  /** Ends the hub on this side alone. `closed` resolves when its thread holds no port of it. */
  forget(closed: Promise<unknown>): void {
    this.#open = false;
    this.#closed = closed;
    for (const { port } of this.#legs.values()) if (port !== undefined) this.link.ports.release(port, closed);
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

  #legHandle(id: number, { timeoutMs }: LegOptions): LegHandle {
    const handle: LegHandle = {
      configure: (negotiated) => void this.#tell({ type: 'configure_leg', id, negotiated }),
      watch: () => void this.#tell({ type: 'watch_leg', id, timeoutMs }),
      join: (joined) => void this.#tell({ type: 'join_leg', id, joined }),
      mute: (muted) => void this.#tell({ type: 'mute_leg', id, muted }),
      sendDigits: async (digits, { durationMs, method }) => {
        if (!isKeypad(digits)) throw new RangeError('Digits are 0 to 9, *, # and A to D');
        await this.#tell({ type: 'send_digits', id, digits, durationMs, method });
      },
      close: () => this.#closeLeg(id),
    };
    this.#ids.set(handle, id);
    return handle;
  }

  #idOf(handle: LegHandle | Feed): number {
    return this.#ids.get(handle) ?? STRANGER;
  }

  #trackById(track: Track): TrackOf<number> {
    if (typeof track === 'string') return track;
    return 'said' in track ? { said: this.#idOf(track.said) } : { apartFrom: this.#idOf(track.apartFrom) };
  }

  async #closeLeg(id: number): Promise<AudioQuality | undefined> {
    const leg = this.#legs.get(id);
    if (!leg) return undefined;
    this.#legs.delete(id);
    for (const [playbackId, { to }] of this.#playbacks) if (to === id) this.#stopPlayback(playbackId);
    const removed = this.#tell({ type: 'remove', id });
    if (leg.port !== undefined) this.link.ports.release(leg.port, removed);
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
