/** The three kinds of message that cross between the main thread and one kind of worker thread. */
export interface Protocol {
  readonly command: unknown;
  readonly result: unknown;
  readonly event: unknown;
}

export interface ToThread<P extends Protocol> {
  readonly id: number;
  readonly command: P['command'];
}

export type FromThread<P extends Protocol> =
  | { readonly kind: 'ready' }
  | { readonly kind: 'result'; readonly id: number; readonly result: P['result'] }
  | { readonly kind: 'failure'; readonly id: number; readonly error: Error }
  | { readonly kind: 'event'; readonly event: P['event'] };

export function toError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}
