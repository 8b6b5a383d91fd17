export type UnusableAudioReason = 'not_audio' | 'unsupported_format' | 'damaged' | 'empty' | 'too_long';

/** The message is written for whoever supplied the file. */
export class UnusableAudioError extends Error {
  override readonly name = 'UnusableAudioError';

  constructor(
    readonly reason: UnusableAudioReason,
    message: string,
  ) {
    super(message);
  }
}
