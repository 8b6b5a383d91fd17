import type { MessagePort } from 'node:worker_threads';
import type { AudioQuality } from '../../media/index.js';

export interface Fingerprint {
  /** As `createHash` names it. */
  readonly hash: string;
  readonly hex: string;
}

export interface AudioFormat {
  readonly payloadType: number;
  readonly clockRateHz: number;
}

export interface RemoteTransport {
  readonly ufrag: string;
  readonly fingerprints: readonly Fingerprint[];
  readonly format: AudioFormat;
}

export interface LocalTransport {
  readonly ufrag: string;
  readonly password: string;
  /** SHA-256, as SDP spells it. */
  readonly fingerprint: string;
}

/** What the browser's RTCP has told us. */
export type Reported = Pick<AudioQuality, 'roundTripMs' | 'remoteLossPercent'>;

/** Any but the first is a peer's last. */
export type PeerEvent =
  | { readonly type: 'connected' }
  /** The browser has closed its connection. */
  | { readonly type: 'closed' }
  /** Its checks never came, or have stopped. */
  | { readonly type: 'silent'; readonly forMs: number }
  | { readonly type: 'failed'; readonly why: string };

export type PeerCommand =
  | { readonly type: 'open'; readonly port: number | undefined }
  | { readonly type: 'pipe'; readonly pipe: MessagePort }
  | { readonly type: 'negotiate'; readonly remote: RemoteTransport }
  | { readonly type: 'close' };

export interface PeerResult {
  /** Absent if the one that was asked for is taken. */
  readonly port?: number | undefined;
  readonly local?: LocalTransport | undefined;
  readonly reported?: Reported | undefined;
}

export interface PeerProtocol {
  readonly command: PeerCommand & { readonly peerId: number };
  readonly result: PeerResult;
  readonly event: PeerEvent & { readonly peerId: number };
}

export interface PeerSettings {
  /** Where a peer binds: one address for each IP version in use. */
  readonly hosts: readonly string[];
}
