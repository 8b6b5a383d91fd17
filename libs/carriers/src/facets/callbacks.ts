import type { IncomingHttpHeaders } from 'node:http';
import { Refusal } from '#platform';

export interface CallbackRequest {
  readonly headers: IncomingHttpHeaders;
  /** With its `?`, or empty. */
  readonly query: string;
  readonly body: Buffer;
}

/** A callback whose signature was good. It may come twice, late or out of order, or be about what is not ours. */
export interface CarrierEvent {
  /** The carrier's own name for it. Twilio's have none. */
  readonly type: string | null;
  /** The `reference` of the purchase that it is about, if it is about one. */
  readonly purchaseReference?: string;
  readonly payload: Readonly<Record<string, unknown>>;
}

export interface Callbacks {
  /** Refuses a request that the carrier did not sign. */
  read: (request: CallbackRequest, now: Date) => Promise<CarrierEvent>;
}

export function badSignature(problem: string): Refusal {
  return new Refusal('invalid_credentials', `The callback was not accepted: ${problem}.`);
}

export function parseObject(body: Buffer): Record<string, unknown> {
  try {
    const parsed: unknown = JSON.parse(body.toString());
    if (typeof parsed === 'object' && parsed !== null) return parsed as Record<string, unknown>;
  } catch {
    // It gets the same answer as JSON of the wrong shape.
  }
  throw Refusal.invalid('body', 'must be a JSON object');
}
