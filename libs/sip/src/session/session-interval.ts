import { cut, parseParams } from '../message/grammar.js';
import type { HeaderLine } from '../message/headers.js';
import type { SipMessage, SipRequest, SipResponse } from '../message/message.js';
import { namesOption, type Refusal } from './inspection.js';

/** RFC 4028 §4: the least that anyone may ask for. */
const MIN_INTERVAL_SECS = 90;
/** A longer interval is shortened to a day, which a timer can hold. */
const MAX_INTERVAL_SECS = 86_400;

/** What one of our requests asks of the session timer. */
export interface AskedInterval {
  readonly secs: number;
  /** The largest Min-SE that the path has named, which every later request repeats (RFC 4028 §7.4). */
  readonly minSecs?: number | undefined;
  readonly refresher?: 'uac' | 'uas' | undefined;
}

export const DEFAULT_INTERVAL: AskedInterval = { secs: 1800 };

/** A malformed Session-Expires counts as none. */
export function readInterval(message: SipMessage): AskedInterval | undefined {
  const [delta, params] = cut(message.headers.get('Session-Expires') ?? '', ';');
  const secs = readSeconds(delta);
  if (secs === undefined) return undefined;
  const named = parseParams(params).get('refresher')?.toLowerCase();
  const refresher = named === 'uac' || named === 'uas' ? named : undefined;
  return { secs, minSecs: readMinimum(message), refresher };
}

export function intervalHeaders({ secs, minSecs, refresher }: AskedInterval): HeaderLine[] {
  const lines: HeaderLine[] = [['Session-Expires', refresher ? `${secs};refresher=${refresher}` : `${secs}`]];
  if (minSecs !== undefined) lines.push(['Min-SE', `${minSecs}`]);
  return lines;
}

export function supportsTimer(request: SipRequest): boolean {
  return namesOption(request, 'Supported', 'timer') || namesOption(request, 'Require', 'timer');
}

/** RFC 4028 §9. Only a peer that knows the extension would understand a 422. */
export function refuseShortInterval(request: SipRequest): Refusal | undefined {
  const secs = readInterval(request)?.secs ?? Infinity;
  if (secs >= MIN_INTERVAL_SECS || !supportsTimer(request)) return undefined;
  return { status: 422, headers: [['Min-SE', `${MIN_INTERVAL_SECS}`]] };
}

/** What to ask for after a 422 (RFC 4028 §7.3). Undefined for any response that asking again cannot cure. */
export function raisedInterval(asked: AskedInterval, response: SipResponse): AskedInterval | undefined {
  const minSecs = response.status === 422 ? readMinimum(response) : undefined;
  return minSecs !== undefined && minSecs > asked.secs ? { ...asked, secs: minSecs, minSecs } : undefined;
}

function readMinimum(message: SipMessage): number | undefined {
  return readSeconds(cut(message.headers.get('Min-SE') ?? '', ';')[0]);
}

function readSeconds(text: string): number | undefined {
  const digits = text.trim();
  return /^\d+$/.test(digits) ? Math.min(Number(digits), MAX_INTERVAL_SECS) : undefined;
}
