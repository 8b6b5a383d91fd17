import { Refusal } from '#platform';

/**
 * `rejected`: the carrier said no, and would again. `not_taken`: the request had no effect, and may be
 * sent again. `unknown`: it may have had its effect, so ask before sending it again.
 */
type Outcome = 'rejected' | 'not_taken' | 'unknown';

const MESSAGES: Record<Outcome, string> = {
  rejected: 'The carrier refused the request. Tell the operator if it keeps happening.',
  not_taken: 'The carrier cannot be reached. Try again shortly.',
  unknown: 'The carrier gave no clear answer. Try again shortly.',
};

/** No connection was made, so nothing was sent. */
const NEVER_CONNECTED = new Set(['ECONNREFUSED', 'ENOTFOUND', 'EAI_AGAIN']);

/** A request to a carrier that failed. It keeps nothing of the SDK's error, which may hold the keys. */
export class CarrierError extends Refusal {
  constructor(
    readonly outcome: Outcome,
    /** The carrier's own words. They may be about the operator's account, so they are not in the message. */
    readonly detail: string,
    readonly status?: number,
    readonly vendorCode?: string,
  ) {
    super('carrier_error', MESSAGES[outcome]);
  }

  static ofReply(status: number, detail: string, vendorCode?: string): CarrierError {
    const outcome =
      status === 429 ? 'not_taken' : status >= 400 && status < 500 && status !== 408 ? 'rejected' : 'unknown';
    return new CarrierError(outcome, `${status} ${detail}`, status, vendorCode);
  }

  /** For a request that got no reply, or one that could not be read. */
  static ofSilence(error: unknown): CarrierError {
    for (let cause = error; cause instanceof Error; cause = cause.cause) {
      const { code = '' } = cause as NodeJS.ErrnoException;
      if (NEVER_CONNECTED.has(code)) return new CarrierError('not_taken', code);
    }
    return new CarrierError('unknown', error instanceof Error ? error.message : 'No reply');
  }
}

/** For `.catch`, where a 404 is an answer. */
export function unlessNotFound(error: unknown): undefined {
  if (error instanceof CarrierError && error.status === 404) return undefined;
  throw error;
}
