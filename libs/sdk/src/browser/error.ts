/** `code` is the API's or the gateway's, or one of the client's own. */
export class TollwireError extends Error {
  override readonly name = 'TollwireError';

  constructor(
    readonly code: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }

  /** Gives a code to what a browser has thrown. */
  static from(thrown: unknown, code: string): TollwireError {
    if (thrown instanceof TollwireError) return thrown;
    return new TollwireError(code, thrown instanceof Error ? thrown.message : String(thrown), {
      cause: thrown,
    });
  }
}
