import type { EndUser, Notes } from './porting.js';

interface CsrCoverage {
  readonly e164: string;
  readonly covered: boolean;
  /** What the losing carrier wants to be told before it gives the record. */
  readonly needs: readonly (keyof EndUser)[];
}

/** A customer service record: what the losing carrier has on file for a number. */
export interface ServiceRecord {
  readonly carrier_name?: string;
  readonly end_user: EndUser;
  readonly phone_numbers: readonly string[];
}

export type CsrOutcome = { readonly record: ServiceRecord } | { readonly failure: string };

export interface ServiceRecords {
  coverage: (e164s: readonly string[]) => Promise<CsrCoverage[]>;
  /** Asks the first time, and looks for the answer after that. Undefined while there is none. */
  fetch: (e164: string, endUser: EndUser, notes: Notes) => Promise<CsrOutcome | undefined>;
}
