import Stripe from 'stripe';
import { type Logger, Refusal, SECOND_MS } from '#platform';
import type { StripeCredentials } from './stripe.settings.js';

/** Stripe turned the request down, so it is certain that no money moved. */
export interface Rejection {
  readonly rejected: string;
}

/** The official SDK, set up for one account. */
export class StripeClient {
  readonly sdk: Stripe;

  constructor(
    { secretKey, apiUrl }: StripeCredentials,
    private readonly log: Logger,
  ) {
    const protocol = apiUrl?.protocol === 'http:' ? 'http' : 'https';
    this.sdk = new Stripe(secretKey, {
      ...(apiUrl && {
        protocol,
        host: apiUrl.hostname,
        port: apiUrl.port || (protocol === 'http' ? 80 : 443),
      }),
      timeout: 20 * SECOND_MS,
      maxNetworkRetries: 2,
      telemetry: false,
    });
  }

  /** An error of Stripe's that `request` lets through means "unknown": the caller may repeat it. */
  async ask<Result>(request: (sdk: Stripe) => Promise<Result>): Promise<Result> {
    try {
      return await request(this.sdk);
    } catch (error) {
      if (!(error instanceof Stripe.errors.StripeError)) throw error;
      // Not the whole error: it can hold an intent, with its client secret.
      const { type, code, statusCode, message, requestId } = error;
      this.log.error(
        { stripe: { type, code, status: statusCode, message, request_id: requestId } },
        'A request to Stripe failed',
      );
      throw new Refusal(
        'service_unavailable',
        'The payment provider did not confirm this. Repeat the request with the same Idempotency-Key.',
      );
    }
  }
}

/** A definite no. A clash of keys, a rate limit or a lock that timed out says nothing about the first try. */
export function isRejection(error: unknown): error is Stripe.errors.StripeError {
  const { StripeCardError, StripeInvalidRequestError } = Stripe.errors;
  return error instanceof StripeCardError || error instanceof StripeInvalidRequestError;
}

export async function everyPage<Item>(list: AsyncIterable<Item>): Promise<Item[]> {
  const items = [];
  for await (const item of list) items.push(item);
  return items;
}

/** Stripe gives a related object as its id, unless it was asked to expand it. */
export function idOf(related: string | { id: string } | null): string | undefined {
  return typeof related === 'string' ? related : related?.id;
}
