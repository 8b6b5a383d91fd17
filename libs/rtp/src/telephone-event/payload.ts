export interface KeyEvent {
  readonly key: string;
  readonly end: boolean;
  /** So far, in units of the RTP clock. */
  readonly duration: number;
}

/*
 * RFC 4733 §2.3
 *
 *   byte 0     event
 *   byte 1     end | reserved | volume (6 bits)
 *   bytes 2-3  duration
 */
const PAYLOAD_BYTES = 4;
const END_BIT = 0x80;
/** In dB below 0 dBm0. */
const VOLUME = 10;
/** RFC 4733 §3.2, in the order of their codes. */
const KEYS = '0123456789*#ABCD';

/** A longer press goes on in a new segment (RFC 4733 §2.5.1.3). */
export const MAX_EVENT_DURATION = 0xffff;

/** Nothing for an event that is not a key, such as a hook flash or a modem's tone. */
export function parseKeyEvent(payload: Uint8Array): KeyEvent | undefined {
  const [code = 0, flags = 0, high = 0, low = 0] = payload;
  const key = KEYS[code];
  if (payload.length < PAYLOAD_BYTES || key === undefined) return undefined;
  return { key, end: (flags & END_BIT) !== 0, duration: (high << 8) | low };
}

export function writeKeyEvent({ key, end, duration }: KeyEvent): Uint8Array {
  const code = KEYS.indexOf(key);
  if (code < 0) throw new RangeError(`A keypad has no key "${key}"`);
  return Uint8Array.of(code, (end ? END_BIT : 0) | VOLUME, duration >> 8, duration);
}
