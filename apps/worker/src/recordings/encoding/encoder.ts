export interface Audio {
  readonly sampleRate: number;
  readonly channels: 1 | 2;
  /** The samples of one channel, from start to end. */
  readonly frames: number;
}

/** Both methods return the file's next bytes, which may be none. */
export interface Encoder {
  /** Takes interleaved samples. */
  encode(samples: Int16Array): Uint8Array;
  finish(): Uint8Array;
}

export interface EncodingTask extends Audio {
  readonly format: 'mp3' | 'ogg' | 'flac';
}
