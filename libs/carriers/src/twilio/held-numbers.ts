import { CarrierError } from '../carrier-error.js';
import type { HeldNumber } from '../facets/number-supply.js';
import type { TwilioApi } from './twilio-api.js';

/** The account's number with these digits. */
export async function findHeld(
  api: TwilioApi,
  e164: string,
): Promise<{ sid: string; friendlyName: string } | undefined> {
  // The filter also matches a part of a number.
  const numbers = await api.call((client) => client.incomingPhoneNumbers.list({ phoneNumber: e164 }));
  return numbers.find(({ phoneNumber }) => phoneNumber === e164);
}

export async function sidOf(api: TwilioApi, { e164, carrierNumberId }: HeldNumber): Promise<string> {
  const sid = carrierNumberId ?? (await findHeld(api, e164))?.sid;
  if (sid === undefined) throw CarrierError.ofReply(404, `${e164} is not in the account`);
  return sid;
}
