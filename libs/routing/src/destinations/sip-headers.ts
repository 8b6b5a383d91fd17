import { z } from 'zod';

const MAX_HEADERS = 16;
/** With them an INVITE can still cross most networks in one datagram. */
const MAX_BYTES = 1024;

/** User-to-User (RFC 7433) is how contact centres pass data. */
const CUSTOM_NAME = /^(?:X-[a-z\d][\w-]{0,59}|User-to-User)$/i;
/** A vendor's own headers would give the carrier away to a tenant, or give it orders in the operator's name. */
const RESERVED_NAME =
  /^X-(?:Tollwire|Twilio|Telnyx|Plivo|Bandwidth|Vonage|Nexmo|SignalWire|Voxbone|FS)(?:$|[_-])/i;
const PLAIN_TEXT = /^[ -~]*$/;

/** The headers that a tenant may put on an INVITE. */
export const SipHeaders = z
  .record(z.string(), z.string())
  .superRefine((headers, context) => {
    const lines = Object.entries(headers);
    const refuse = (message: string, ...path: string[]): void =>
      context.addIssue({ code: 'custom', message, path });
    if (lines.length > MAX_HEADERS || bytesOf(lines) > MAX_BYTES) {
      refuse(`must be at most ${MAX_HEADERS} headers and ${MAX_BYTES} bytes`);
      return;
    }
    for (const [name, value] of lines) {
      if (!isCustom(name)) refuse('is not allowed: use User-to-User, or an X- name of your own', name);
      else if (!PLAIN_TEXT.test(value)) refuse('must be printable ASCII on one line', name);
    }
  })
  .meta({ example: { 'X-Ticket': '1042' } });
export type SipHeaders = z.infer<typeof SipHeaders>;

/** Those of a received INVITE's headers that a tenant is shown: the ones it could have sent itself. */
export function customHeadersIn(lines: Iterable<readonly [string, string]>): SipHeaders {
  const kept: (readonly [string, string])[] = [];
  for (const line of lines) {
    const fits = kept.length < MAX_HEADERS && bytesOf([...kept, line]) <= MAX_BYTES;
    if (fits && isCustom(line[0]) && PLAIN_TEXT.test(line[1])) kept.push(line);
  }
  return Object.fromEntries(kept);
}

function isCustom(name: string): boolean {
  return CUSTOM_NAME.test(name) && !RESERVED_NAME.test(name);
}

function bytesOf(lines: readonly (readonly [string, string])[]): number {
  return lines.reduce((bytes, [name, value]) => bytes + name.length + value.length, 0);
}
