import type { Facets } from '../carrier.js';
import { twilioCallbacks } from './callbacks.js';
import { twilioEmergency } from './emergency.js';
import { twilioLookUps } from './look-ups.js';
import { twilioMessaging } from './number-settings.js';
import { twilioNumbers } from './number-supply.js';
import { twilioPorting } from './porting.js';
import type { TwilioApi } from './twilio-api.js';

/** Twilio has no reservations, and lists a caller name only for a business that it has vetted. */
export function twilioFacets(api: TwilioApi): Facets {
  return {
    numbers: twilioNumbers(api),
    messaging: twilioMessaging(api),
    emergency: twilioEmergency(api),
    lookUps: twilioLookUps(api),
    porting: twilioPorting(api),
    callbacks: twilioCallbacks(api.config.authToken, api.link.callbackUrl),
  };
}
