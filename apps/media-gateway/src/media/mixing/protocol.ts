import type { Negotiated } from '../negotiated.js';

export interface MixingSettings {
  readonly host: string;
  readonly counters: SharedArrayBuffer;
}

/** A leg's or a tool's `id` is unique in its hub. */
export type HubCommand =
  | { readonly type: 'open' }
  | { readonly type: 'close' }
  /** Results in the port that was bound, or in nothing if it is taken. With no `port` the system chooses. */
  | { readonly type: 'add_rtp_leg'; readonly id: number; readonly port: number | undefined }
  | { readonly type: 'configure_leg'; readonly id: number; readonly negotiated: Negotiated }
  | { readonly type: 'watch_leg'; readonly id: number; readonly timeoutMs: number }
  | { readonly type: 'play'; readonly id: number; readonly samples: Int16Array<SharedArrayBuffer> }
  | { readonly type: 'remove'; readonly id: number };

export type HubEvent =
  | { readonly type: 'media_timeout'; readonly id: number; readonly lastPacketAtMs: number }
  | { readonly type: 'play_finished'; readonly id: number }
  | { readonly type: 'failed'; readonly error: Error };

export interface MixingProtocol {
  readonly command: HubCommand & { readonly hubId: number };
  readonly result: number | undefined;
  readonly event: HubEvent & { readonly hubId: number };
}
