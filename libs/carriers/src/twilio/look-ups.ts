import type { PhoneNumberInstance } from 'twilio/lib/rest/lookups/v2/phoneNumber.js';
import { unlessNotFound } from '../carrier-error.js';
import { type LookUps, toNetwork } from '../facets/look-ups.js';
import type { TwilioApi } from './twilio-api.js';

const LINE_TYPES = {
  landline: 'landline',
  mobile: 'mobile',
  fixedVoip: 'voip',
  nonFixedVoip: 'voip',
  tollFree: 'toll_free',
} as const;

export function twilioLookUps(api: TwilioApi): LookUps {
  const ask = (e164: string, fields: string): Promise<Partial<PhoneNumberInstance> | undefined> =>
    api.call((client) => client.lookups.v2.phoneNumbers(e164).fetch({ fields })).catch(unlessNotFound);

  return {
    async network(e164) {
      const line = (await ask(e164, 'line_type_intelligence'))?.lineTypeIntelligence;
      return toNetwork(line?.carrierName, line?.type, LINE_TYPES);
    },
    callerName: async (e164) => (await ask(e164, 'caller_name'))?.callerName?.callerName || null,
  };
}
