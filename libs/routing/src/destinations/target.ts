import { z } from 'zod';
import { toE164 } from '#carriers';

/** A user, a host, and perhaps a port and a transport. Nothing else, so nothing else can reach a header. */
const SIP_URI =
  /^sips?:(?:[\w.!~*'()+=$&-]{1,64}@)?(?:[a-z\d][a-z\d.-]{0,252}|\[[\da-f:.]{2,45}\])(?::[1-9]\d{0,4})?(?:;transport=(?:udp|tcp|tls))?$/i;

/** Whom a leg is to reach: a number, a device's id, a browser that is online, or a SIP URI. */
export const Target = z
  .string()
  .overwrite((text) => toE164(text) ?? text)
  .refine(
    (text) =>
      toE164(text) === text || /^(?:dev_\w{1,64}|browser:[\w.@+-]{1,128})$/.test(text) || SIP_URI.test(text),
    "must be a phone number with its + and country code, a device's id, browser:IDENTITY, or a URI such as sip:alice@example.com",
  )
  .meta({ example: '+15005550101' });

export function kindOf(target: string): 'number' | 'device' | 'browser' | 'uri' {
  if (target.startsWith('browser:')) return 'browser';
  if (target.startsWith('dev_')) return 'device';
  return /^sips?:/i.test(target) ? 'uri' : 'number';
}
