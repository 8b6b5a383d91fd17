import { CarrierError, unlessNotFound } from '../carrier-error.js';
import type { Messaging } from '../facets/number-settings.js';
import { sidOf } from './held-numbers.js';
import type { TwilioApi } from './twilio-api.js';

const ALREADY_IN_SERVICE = '21710';

/** A number has messaging while it is a sender of the messaging service. */
export function twilioMessaging(api: TwilioApi): Messaging | undefined {
  const serviceSid = api.config.messagingServiceSid;
  if (serviceSid === null) return undefined;
  return {
    async set(number, enabled) {
      const sid = await sidOf(api, number);
      try {
        await api.call<unknown>((client) => {
          const senders = client.messaging.v1.services(serviceSid).phoneNumbers;
          return enabled ? senders.create({ phoneNumberSid: sid }) : senders(sid).remove();
        });
      } catch (error) {
        if (!enabled) unlessNotFound(error);
        else if (!(error instanceof CarrierError && error.vendorCode === ALREADY_IN_SERVICE)) throw error;
      }
    },
  };
}
