import type Telnyx from 'telnyx';
import { unlessNotFound } from '../carrier-error.js';
import { type LookUps, toNetwork } from '../facets/look-ups.js';
import type { TelnyxApi } from './telnyx-api.js';

const LINE_TYPES = {
  'fixed line': 'landline',
  mobile: 'mobile',
  'fixed line or mobile': 'landline_or_mobile',
  voip: 'voip',
  'toll free': 'toll_free',
} as const;

export function telnyxLookUps(api: TelnyxApi): LookUps {
  const ask = async (
    e164: string,
    type: 'carrier' | 'caller-name',
  ): Promise<Telnyx.NumberLookupRetrieveResponse.Data | undefined> =>
    (await api.call((client) => client.numberLookup.retrieve(e164, { type })).catch(unlessNotFound))?.data;

  return {
    async network(e164) {
      const carrier = (await ask(e164, 'carrier'))?.carrier;
      return toNetwork(carrier?.name, carrier?.type, LINE_TYPES);
    },
    callerName: async (e164) => (await ask(e164, 'caller-name'))?.caller_name?.caller_name || null,
  };
}
