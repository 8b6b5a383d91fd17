import { settlingTimeOf } from '../accounts/link.js';
import { CarrierError, unlessNotFound } from '../carrier-error.js';
import { callingCodeOf } from '../e164.js';
import type { NumberQuery, NumberSupply, Offer } from '../facets/number-supply.js';
import { CAPABILITIES, type Capability } from '../kinds.js';
import { twilioEmergency } from './emergency.js';
import { findHeld, sidOf } from './held-numbers.js';
import type { TwilioApi } from './twilio-api.js';

const MAX_RESULTS = 1000;
const LISTS = { local: 'local', toll_free: 'tollFree', national: 'national', mobile: 'mobile' } as const;

interface Available {
  readonly phoneNumber: string;
  readonly region: string | null;
  readonly locality: string | null;
  readonly capabilities: Readonly<Partial<Record<string, boolean>>>;
}

/** Twilio has no orders: a number is bought at once or not at all. Our reference is its friendly name. */
export function twilioNumbers(api: TwilioApi): NumberSupply {
  return {
    settlesWithinMs: settlingTimeOf(api.link),
    search: (query) => search(api, query),
    async order({ reference, e164 }) {
      const purchase = { phoneNumber: e164, friendlyName: reference, trunkSid: api.config.trunkSid };
      await api.call((client) => client.incomingPhoneNumbers.create(purchase));
    },
    async check({ reference, e164 }) {
      const held = await findHeld(api, e164);
      return held?.friendlyName === reference
        ? { status: 'active', carrierNumberId: held.sid }
        : { status: 'absent' };
    },
    async release(number) {
      try {
        const sid = await sidOf(api, number);
        await api.call((client) => client.incomingPhoneNumbers(sid).remove());
      } catch (error) {
        // Twilio keeps a number that has an emergency address. Once that has gone, a later try can succeed.
        if (error instanceof CarrierError && error.status === 400)
          await twilioEmergency(api).register(number, null).catch(unlessNotFound);
        unlessNotFound(error);
      }
    },
  };
}

async function search(api: TwilioApi, query: NumberQuery): Promise<Offer[]> {
  const { countryCode, numberType, nationalDestinationCode: code, contains } = query;
  const callingCode = callingCodeOf(countryCode) ?? '';
  const prefix = `+${callingCode}${code ?? ''}`;
  // `areaCode` is for the US and Canada. Elsewhere the code goes in the pattern, unless that is in use.
  const isAreaCode = callingCode === '1' && code?.length === 3;
  const wants = (capability: Capability): true | undefined =>
    query.capabilities?.includes(capability) || undefined;
  const options = {
    areaCode: isAreaCode ? Number(code) : undefined,
    contains: contains ?? (code === undefined || isAreaCode ? undefined : prefix),
    inLocality: query.locality,
    inRegion: query.region,
    voiceEnabled: wants('voice'),
    smsEnabled: wants('sms'),
    mmsEnabled: wants('mms'),
    faxEnabled: wants('fax'),
    // Such a number cannot be bought without the address of its user.
    excludeAllAddressRequired: true,
    limit: Math.min(query.limit, MAX_RESULTS),
  };
  const found = await api
    .call((client) => {
      const numbers: { list: (filter: typeof options) => Promise<Available[]> } =
        client.availablePhoneNumbers(countryCode)[LISTS[numberType]];
      return numbers.list(options);
    })
    // A country has a list only for the types that Twilio sells there.
    .catch(unlessNotFound);

  return (found ?? [])
    .filter(({ phoneNumber }) => phoneNumber.startsWith(prefix))
    .map(({ phoneNumber, region, locality, capabilities }) => ({
      e164: phoneNumber,
      countryCode,
      numberType,
      region: region || null,
      locality: locality || null,
      // This reply spells them `SMS` and `MMS`, whatever the SDK's types say.
      capabilities: CAPABILITIES.filter((name) => capabilities[name] ?? capabilities[name.toUpperCase()]),
      activationCostMicros: null,
      monthlyCostMicros: null,
    }));
}
