/** How an adapter reaches its vendor. */
export interface Link {
  /** An origin that takes the place of the vendor's hosts. */
  readonly baseUrl: string | null;
  readonly timeoutMs: number;
  readonly callbackUrl: string | null;
}

/** A vendor may go on with a request long after we have stopped waiting. By default this is a minute. */
export function settlingTimeOf({ timeoutMs }: Link): number {
  return 6 * timeoutMs;
}
