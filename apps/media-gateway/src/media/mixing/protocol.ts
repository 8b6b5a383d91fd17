import type { MessagePort } from 'node:worker_threads';
import type { SampleRate } from '#audio';
import type { AudioQuality } from '../audio-quality.js';
import type { Negotiated } from '../negotiated.js';

/** The address that RTP ports are bound to, for each version of IP that is in use. */
export interface Hosts {
  readonly 4?: string;
  readonly 6?: string;
}

export interface MixingSettings {
  readonly hosts: Hosts;
  readonly counters: SharedArrayBuffer;
}

export interface LegSettings {
  readonly joined: boolean;
  /** Listen for tones even when telephone events were agreed. Without those, a leg always does. */
  readonly detectTones?: boolean;
}

export type DigitMethod = 'rfc4733' | 'inband';

export interface DigitOptions {
  readonly durationMs: number;
  readonly method: DigitMethod;
}

/** What a tap hears. A leg that is muted or not joined is silent in all of them. */
export type TrackOf<Leg> =
  /** All that is said and played. */
  | 'everyone'
  | 'nobody'
  | { readonly said: Leg }
  /** All but that leg, with what is played to it alone. */
  | { readonly apartFrom: Leg };

/** A leg's or a tool's `id` is unique in its hub. */
export type HubCommand =
  | { readonly type: 'open' }
  | { readonly type: 'close' }
  /** Results in the port that was bound, or in nothing if it is taken. With no `port` the system chooses. */
  | {
      readonly type: 'add_rtp_leg';
      readonly id: number;
      readonly port: number | undefined;
      readonly ipVersion: 4 | 6;
      readonly settings: LegSettings;
    }
  | {
      readonly type: 'add_piped_leg';
      readonly id: number;
      readonly pipe: MessagePort;
      readonly settings: LegSettings;
    }
  | { readonly type: 'configure_leg'; readonly id: number; readonly negotiated: Negotiated }
  | { readonly type: 'watch_leg'; readonly id: number; readonly timeoutMs: number }
  | { readonly type: 'join_leg'; readonly id: number; readonly joined: boolean }
  | { readonly type: 'mute_leg'; readonly id: number; readonly muted: boolean }
  /** Has its result when the last has been sent. */
  | ({ readonly type: 'send_digits'; readonly id: number; readonly digits: string } & DigitOptions)
  | {
      readonly type: 'play';
      readonly id: number;
      readonly samples: Int16Array<SharedArrayBuffer>;
      readonly rateHz: SampleRate;
      readonly loop: boolean;
      readonly to: number | undefined;
    }
  | {
      readonly type: 'feed';
      readonly id: number;
      readonly rateHz: SampleRate;
      readonly ring: SharedArrayBuffer;
      readonly to: number | undefined;
    }
  | {
      readonly type: 'tap';
      readonly id: number;
      readonly rateHz: SampleRate;
      readonly tracks: readonly TrackOf<number>[];
      readonly rings: readonly SharedArrayBuffer[];
      readonly withoutTool: number | undefined;
    }
  | { readonly type: 'retune_tap'; readonly id: number; readonly tracks: readonly TrackOf<number>[] }
  | { readonly type: 'pause_tap'; readonly id: number; readonly paused: boolean }
  /** For a leg, results in its quality. */
  | { readonly type: 'remove'; readonly id: number };

export type HubResult = { readonly port?: number; readonly quality?: AudioQuality } | undefined;

export type HubEvent =
  | { readonly type: 'media_timeout'; readonly id: number; readonly lastPacketAtMs: number }
  | { readonly type: 'digit'; readonly id: number; readonly digit: string; readonly method: DigitMethod }
  | { readonly type: 'play_finished'; readonly id: number }
  | { readonly type: 'failed'; readonly error: Error };

export interface MixingProtocol {
  readonly command: HubCommand & { readonly hubId: number };
  readonly result: HubResult;
  readonly event: HubEvent & { readonly hubId: number };
}
