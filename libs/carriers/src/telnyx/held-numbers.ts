import type Telnyx from 'telnyx';
import { CarrierError } from '../carrier-error.js';
import type { HeldNumber } from '../facets/number-supply.js';
import type { TelnyxApi } from './telnyx-api.js';

/** The account's number with these digits. Its id is not the one that it had in its order. */
export function findHeld(
  api: TelnyxApi,
  e164: string,
): Promise<Telnyx.NumbersPhoneNumberDetailed | undefined> {
  return api.call(async (client) => {
    // The filter takes digits alone, and matches them anywhere in a number.
    for await (const number of client.phoneNumbers.list({ filter: { phone_number: e164.slice(1) } })) {
      if (number.phone_number === e164 && number.status !== 'deleted') return number;
    }
    return undefined;
  });
}

export async function idOf(api: TelnyxApi, { e164, carrierNumberId }: HeldNumber): Promise<string> {
  const id = carrierNumberId ?? (await findHeld(api, e164))?.id;
  if (id === undefined) throw CarrierError.ofReply(404, `${e164} is not in the account`);
  return id;
}
