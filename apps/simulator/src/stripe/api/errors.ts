import type Stripe from 'stripe';

/** An error reply holds the same fields as an intent's last error. */
export type ErrorBody = Stripe.PaymentIntent.LastPaymentError & { message: string };

/** A refusal. Throwing it undoes what the request wrote, unless it is a card error. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly body: ErrorBody,
  ) {
    super(body.message);
  }
}

export function invalidRequest(message: string, details: Partial<ErrorBody> = {}, status = 400): ApiError {
  return new ApiError(status, { type: 'invalid_request_error', message, ...details });
}

/** An unknown id is a 404 in the URL, and a 400 in a parameter. */
export function noSuch(kind: string, id: string, param?: string): ApiError {
  return invalidRequest(
    `No such ${kind}: '${id}'`,
    { code: 'resource_missing', param: param ?? 'id' },
    param ? 400 : 404,
  );
}
