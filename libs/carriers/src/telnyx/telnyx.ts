import type { Facets } from '../carrier.js';
import { telnyxCallbacks } from './callbacks.js';
import { telnyxEmergency } from './emergency.js';
import { telnyxLookUps } from './look-ups.js';
import { telnyxCnamListing, telnyxMessaging } from './number-settings.js';
import { telnyxNumbers, telnyxReserving } from './number-supply.js';
import { telnyxPorting } from './porting.js';
import { telnyxServiceRecords } from './service-records.js';
import type { TelnyxApi } from './telnyx-api.js';

export function telnyxFacets(api: TelnyxApi): Facets {
  return {
    numbers: telnyxNumbers(api),
    reserving: telnyxReserving(api),
    cnamListing: telnyxCnamListing(api),
    messaging: telnyxMessaging(api),
    emergency: telnyxEmergency(api),
    lookUps: telnyxLookUps(api),
    porting: telnyxPorting(api),
    serviceRecords: telnyxServiceRecords(api),
    callbacks: telnyxCallbacks(api.config.publicKey),
  };
}
