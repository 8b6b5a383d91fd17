import { parsePhoneNumberFromString } from 'libphonenumber-js/max';

export const NUMBER_TYPES = ['local', 'toll_free', 'national', 'mobile'] as const;
export type NumberType = (typeof NUMBER_TYPES)[number];

export const CAPABILITIES = ['voice', 'sms', 'mms', 'fax'] as const;
export type Capability = (typeof CAPABILITIES)[number];

/** The type that the numbering plan gives a number. Where it does not tell fixed from mobile, that is `local`. */
export function numberTypeOf(e164: string): NumberType {
  const types: Partial<Record<string, NumberType>> = {
    TOLL_FREE: 'toll_free',
    MOBILE: 'mobile',
    UAN: 'national',
    VOIP: 'national',
  };
  return types[parsePhoneNumberFromString(e164)?.getType() ?? ''] ?? 'local';
}
