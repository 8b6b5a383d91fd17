import type { MessagePort } from 'node:worker_threads';
import type { SampleRate, SampleRing } from '#audio';
import type { AudioQuality } from './audio-quality.js';
import type { Clip } from './decoding/clip-decoder.js';
import type { DigitMethod, DigitOptions, LegSettings, TrackOf } from './mixing/protocol.js';
import type { Negotiated } from './negotiated.js';

export interface LegOptions extends LegSettings {
  readonly timeoutMs: number;
  /**
   * The peer has sent no RTP for `timeoutMs`, off hold. The argument is the wall-clock time of its last
   * packet, or of the negotiation that asked for media if none has come since. It may precede `watch`.
   */
  readonly onMediaTimeout: (lastPacketAtMs: number) => void;
  /** Once for each press. A tone that is detected is cut from what the others hear. */
  readonly onDigit: (digit: string, method: DigitMethod) => void;
}

export interface RtpLegOptions extends LegOptions {
  readonly ipVersion: 4 | 6;
}

export interface PipedLegOptions extends LegOptions {
  /** Carries plain RTP and RTCP both ways, one Uint8Array to a datagram. The hub takes it, and closes it. */
  readonly pipe: MessagePort;
}

export interface LegHandle {
  /** A piped leg ignores `remote`, `rtcp` and `srtp`. */
  configure(negotiated: Negotiated): void;
  /** Starts counting towards the media time-out, which is reported once. */
  watch(): void;
  /** A leg that is not joined is heard by nobody, and hears only what is played to it alone. */
  join(joined: boolean): void;
  /** A muted leg hears but is not heard. Its digits still come. */
  mute(muted: boolean): void;
  /**
   * Presses keys (0-9, *, #, A-D; it rejects any other) after those already waiting, as tones if telephone
   * events were not agreed. Resolves when they have been sent or the leg has closed. A peer that takes no
   * audio just then, as on hold, misses them.
   */
  sendDigits(digits: string, options: DigitOptions): Promise<void>;
  /** Never rejects. Gives nothing if no packet ever came, or if the hub was closed or lost first. */
  close(): Promise<AudioQuality | undefined>;
}

export interface RtpLegHandle extends LegHandle {
  /** RTCP has the next one. */
  readonly port: number;
}

export interface Playback {
  /** Never rejects. A clip is also `stopped` when its hub is closed or lost, or the leg it was for is closed. */
  readonly finished: Promise<'finished' | 'stopped'>;
  stop(): void;
}

export interface PlayOptions {
  readonly loop?: boolean;
  /** The one leg that hears it, joined or not. By default every joined leg does. */
  readonly to?: LegHandle | undefined;
}

export interface FeedOptions {
  readonly rateHz: SampleRate;
  readonly ring: SampleRing;
  /** As for a clip. */
  readonly to?: LegHandle | undefined;
}

export interface Feed {
  stop(): void;
}

export type Track = TrackOf<LegHandle>;

export interface TapOptions {
  readonly rateHz: SampleRate;
  /** One for each ring. */
  readonly tracks: readonly Track[];
  readonly rings: readonly SampleRing[];
  /** Left out of every track, so that a program does not hear itself. */
  readonly withoutFeed?: Feed | undefined;
}

export interface Tap {
  retune(tracks: readonly Track[]): void;
  pause(paused: boolean): void;
  /** Never rejects. Once it resolves, nothing more is written. */
  stop(): Promise<void>;
}

/** A hub as the signalling sees it. Whatever has been closed or lost ignores further commands. */
export interface HubHandle {
  /** Rejects with a NoFreePortError, or with a HubClosedError if the hub ends first. */
  addRtpLeg(options: RtpLegOptions): Promise<RtpLegHandle>;
  addPipedLeg(options: PipedLegOptions): LegHandle;
  /** The clip is mixed with anything else that is playing. */
  play(clip: Clip, options?: PlayOptions): Playback;
  /** Plays a frame from the ring on each tick. */
  feed(options: FeedOptions): Feed;
  /** Writes a frame to each ring for every 20 ms that pass, silence included. A full ring loses the frame. */
  tap(options: TapOptions): Tap;
  close(): void;
}
