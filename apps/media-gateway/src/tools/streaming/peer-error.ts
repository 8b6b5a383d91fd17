/** Something that a peer did, for which it is dropped. Its message is shown to the tenant. */
export class PeerError extends Error {
  constructor(
    readonly code: 'bad_message' | 'too_large' | 'flooded' | 'stalled' | 'connection_lost',
    message: string,
  ) {
    super(message);
  }
}
