import type { StorageSettings } from '#storage';

export interface SegmentThreadData {
  readonly settings: StorageSettings;
  readonly encryptionKey: Uint8Array;
}

export interface SegmentPlan {
  readonly id: string;
  readonly keyPrefix: string;
  /** Of one channel. */
  readonly segmentSamples: number;
  readonly rings: readonly SharedArrayBuffer[];
}

export interface Stored {
  readonly segments: number;
  /** Why storage did not take the rest, if it did not. */
  readonly problem?: string;
}

export interface SegmentProtocol {
  /** `store` is answered when the recording is over. `finish` says that its rings will get no more. */
  readonly command:
    ({ readonly type: 'store' } & SegmentPlan) | { readonly type: 'finish'; readonly id: string };
  readonly result: Stored | undefined;
  readonly event: never;
}
