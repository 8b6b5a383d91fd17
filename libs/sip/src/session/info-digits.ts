import type { Content } from '../message/compose.js';
import { cut } from '../message/grammar.js';
import type { ServerTransaction } from '../transaction/server-transaction.js';
import type { CallHandlers } from './call.js';

const RELAY_TYPE = 'application/dtmf-relay';
const BARE_TYPE = 'application/dtmf';
/** By their event codes (RFC 4733 §3.2), which some peers send in place of the symbol. */
const DIGITS = '0123456789*#ABCD'.split('');
const HOOK_FLASH = ['16', '!'];

/** Undefined when it is not one digit of a sensible length. */
export function digitContent(digit: string, durationMs: number): Content | undefined {
  if (!DIGITS.includes(digit) || !Number.isInteger(durationMs) || durationMs <= 0) return undefined;
  return { body: { type: RELAY_TYPE, text: `Signal=${digit}\r\nDuration=${durationMs}\r\n` } };
}

/** Answers an INFO, and reports the digit in it. One with no body is a keep-alive. */
export function receiveInfo(transaction: ServerTransaction, handlers: CallHandlers): void {
  const { headers, body } = transaction.request;
  const type = cut(headers.get('Content-Type') ?? '', ';')[0]
    .trim()
    .toLowerCase();
  if (body.length === 0) {
    transaction.respond(200);
  } else if (type !== RELAY_TYPE && type !== BARE_TYPE) {
    transaction.respond(415, { headers: [['Accept', `${RELAY_TYPE}, ${BARE_TYPE}`]] });
  } else {
    const fields = readFields(type === BARE_TYPE ? `signal=${body.toString().trim()}` : body.toString());
    const signal = fields.get('signal') ?? '';
    const digit = /^1[0-5]$/.test(signal) ? DIGITS[Number(signal)] : DIGITS.find((each) => each === signal);
    const duration = fields.get('duration') ?? '';
    if (digit !== undefined || HOOK_FLASH.includes(signal)) transaction.respond(200);
    else transaction.respond(400, { phrase: 'Unknown Signal' });
    if (digit !== undefined)
      handlers.onDigit?.(digit, /^\d{1,6}$/.test(duration) ? Number(duration) : undefined);
  }
}

function readFields(text: string): Map<string, string> {
  const pairs = text.split('\n').map((line) => cut(line, '='));
  return new Map(pairs.map(([name, value]) => [name.trim().toLowerCase(), value.trim().toUpperCase()]));
}
