import { CarrierError } from '../carrier-error.js';
import type { CarrierEvent } from './callbacks.js';

/** The customer, as the losing carrier has them on file. Any of it may be missing. */
export interface EndUser {
  readonly name?: string;
  readonly customer_type?: 'business' | 'individual';
  readonly authorized_person?: string;
  readonly email?: string;
  readonly account_number?: string;
  readonly billing_phone_number?: string;
  readonly pin?: string;
  readonly street_address?: string;
  readonly extended_address?: string;
  readonly locality?: string;
  readonly administrative_area?: string;
  readonly postal_code?: string;
  readonly country_code?: string;
}

export interface PortDocument {
  readonly id: string;
  readonly type: 'loa' | 'invoice' | 'csr' | 'other';
  readonly filename: string;
  readonly contentType: string;
  readonly read: () => Promise<Buffer>;
}

/** What an adapter writes down about one piece of work, to find its place again after a time-out or a crash. */
export interface Notes {
  readonly values: Readonly<Record<string, string | undefined>>;
  /** Resolves once they are committed. Undefined removes one. */
  write: (changes: Record<string, string | undefined>) => Promise<void>;
  /**
   * For a request that must not be doubled. It commits the time under `name` before it sends, and
   * throws instead while an earlier request of that name may yet show up at the carrier.
   */
  attempt: <Result>(name: string, send: () => Promise<Result>) => Promise<Result>;
  /** Throws as `attempt` would. */
  requireSettled: (name: string) => void;
}

export interface Port {
  /** Our id for the order. */
  readonly reference: string;
  /** Those that have been neither ported nor cancelled yet. */
  readonly e164s: readonly string[];
  /** 1 at first, and one more with each resubmission. */
  readonly submission: number;
  readonly endUser: EndUser;
  /** Oldest first. */
  readonly documents: readonly PortDocument[];
  readonly requestedFocAt: Date | null;
  /** Other numbers stay on the account at the losing carrier. */
  readonly isPartial: boolean;
  readonly notes: Notes;
}

/** Carriers split an order, so each number has its own fate. */
export interface PortProgress {
  readonly e164: string;
  readonly status: 'in_process' | 'exception' | 'foc_confirmed' | 'ported' | 'cancel_pending' | 'cancelled';
  readonly focAt?: Date;
  readonly reason?: string;
  readonly carrierNumberId?: string;
}

export interface Portability {
  readonly e164: string;
  /** Why it cannot be ported, if it cannot. */
  readonly obstacle?: string;
}

export interface PortComment {
  readonly id: string;
  readonly body: string;
}

/** Every method may be called again after any failure, and does none of its work twice. */
export interface Porting {
  /** Whether the carrier ports numbers of this kind at all. */
  covers: (e164: string) => boolean;
  check: (e164s: readonly string[]) => Promise<Portability[]>;
  /** Sends the order, or corrects the parts of it that the carrier turned back. */
  submit: (port: Port) => Promise<void>;
  cancel: (port: Port) => Promise<void>;
  /** Leaves out the numbers that the carrier has no submitted order for. A `ported` one sends its calls to us. */
  progress: (port: Port) => Promise<PortProgress[]>;
  /** Delivers those of ours that the carrier lacks, and gives all of its own. Absent if it takes no comments. */
  exchangeComments?: (port: Port, ours: readonly PortComment[]) => Promise<PortComment[]>;
  /** The value by which a callback names an order: its `reference`, or one that is in its notes. */
  subjectOf: (event: CarrierEvent) => string | undefined;
}

/** Turns the order back as the carrier would, but before any of it is sent, and naming all that it lacks. */
export function requireComplete(
  { endUser, documents }: Port,
  fields: readonly (keyof EndUser)[],
  documentTypes: readonly PortDocument['type'][],
): void {
  const missing = [
    ...fields.filter((field) => endUser[field] === undefined).map((field) => `end_user.${field}`),
    ...documentTypes
      .filter((type) => !documents.some((document) => document.type === type))
      .map((type) => `a document of type ${type}`),
  ];
  if (missing.length > 0) throw CarrierError.ofReply(422, `It needs ${missing.join(', ')}.`);
}

/** The carrier's id for a document, which is uploaded only if the notes have none under `name`. */
export async function uploadOnce(
  notes: Notes,
  name: string,
  upload: () => Promise<string | undefined>,
): Promise<string> {
  const known = notes.values[name];
  if (known !== undefined) return known;
  const id = await upload();
  if (id === undefined) throw new CarrierError('unknown', 'The reply to an upload has no id');
  await notes.write({ [name]: id });
  return id;
}
