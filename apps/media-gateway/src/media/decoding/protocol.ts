import type { SampleRate, UnusableAudioReason } from '#audio';

export interface DecodingProtocol {
  readonly command: { readonly file: Uint8Array; readonly maxSeconds: number };
  /** An error loses its class between threads, so a refusal crosses as a value. */
  readonly result:
    | { readonly samples: Int16Array<SharedArrayBuffer>; readonly rateHz: SampleRate }
    | { readonly reason: UnusableAudioReason; readonly message: string };
  readonly event: never;
}
