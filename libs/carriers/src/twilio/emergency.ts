import type { CivicAddress, Emergency } from '../facets/emergency.js';
import { sidOf } from './held-numbers.js';
import type { TwilioApi } from './twilio-api.js';

export function twilioEmergency(api: TwilioApi): Emergency {
  return {
    async register(number, address) {
      const sid = await sidOf(api, number);
      const wantedSid = address && (await addressSid(api, address));
      const held = await api.call((client) => client.incomingPhoneNumbers(sid).fetch());
      const status = held.emergencyAddressStatus;
      // The SDK's type leaves out that it is null when there is none.
      const currentSid = held.emergencyAddressSid || null;

      if (status.startsWith('pending-')) return 'under_way';
      if (currentSid === wantedSid) return wantedSid === null || status === 'registered' ? 'done' : 'failed';

      // One address must be unregistered before another can be given. An empty SID does that.
      const emergencyAddressSid = currentSid === null ? (wantedSid ?? '') : '';
      await api.call((client) => client.incomingPhoneNumbers(sid).update({ emergencyAddressSid }));
      return 'under_way';
    },
  };
}

function addressSid(api: TwilioApi, address: CivicAddress): Promise<string> {
  return api.call(async (client) => {
    const [existing] = await client.addresses.list({ friendlyName: address.id, limit: 1 });
    if (existing) return existing.sid;
    const created = await client.addresses.create({
      friendlyName: address.id,
      customerName: address.name,
      street: address.streetAddress,
      streetSecondary: address.extendedAddress ?? undefined,
      city: address.locality,
      region: address.administrativeArea,
      postalCode: address.postalCode,
      isoCountry: address.countryCode,
      emergencyEnabled: true,
      // Or help could be sent to an address that the tenant never saw.
      autoCorrectAddress: false,
    });
    return created.sid;
  });
}
