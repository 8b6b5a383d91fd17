/** A request that got no usable reply. Its message is fit to show to the tenant. */
export class EgressError extends Error {
  constructor(
    readonly reason: 'forbidden' | 'unreachable' | 'timeout' | 'too_large' | 'bad_status',
    message: string,
  ) {
    super(message);
  }

  static forbidden(problem: string): EgressError {
    return new EgressError('forbidden', `The URL is not allowed: ${problem}.`);
  }
}
