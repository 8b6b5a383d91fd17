import type Telnyx from 'telnyx';
import { CarrierError } from '../carrier-error.js';
import type { CivicAddress, Emergency } from '../facets/emergency.js';
import { idOf } from './held-numbers.js';
import type { TelnyxApi } from './telnyx-api.js';

export function telnyxEmergency(api: TelnyxApi): Emergency {
  return {
    async register(number, address) {
      const id = await idOf(api, number);
      const wantedId = address && (await addressId(api, address));
      const { data } = await api.call((client) => client.phoneNumbers.retrieve(id));
      const { emergency_status: status = 'disabled', emergency_address_id: currentId } = data ?? {};

      if (status === 'provisioning' || status === 'deprovisioning') return 'under_way';
      if (wantedId === null && status !== 'active') return 'done';
      if (wantedId === currentId && status !== 'disabled') return status === 'active' ? 'done' : 'failed';

      const change = {
        emergency_enabled: wantedId !== null,
        emergency_address_id: wantedId ?? currentId ?? '',
      };
      await api.call((client) => client.phoneNumbers.actions.enableEmergency(id, change));
      return 'under_way';
    },
  };
}

async function addressId(api: TelnyxApi, address: CivicAddress): Promise<string> {
  const id = await api.call(async (client) => {
    const { data } = await client.addresses.list({ filter: { customer_reference: { eq: address.id } } });
    const existing = data.find(({ customer_reference: reference }) => reference === address.id);
    if (existing) return existing.id;

    // The SDK's type wants a person's name too, but the API takes either that or a business's.
    const fields: Omit<Telnyx.AddressCreateParams, 'first_name' | 'last_name'> = {
      customer_reference: address.id,
      business_name: address.name,
      street_address: address.streetAddress,
      extended_address: address.extendedAddress ?? undefined,
      locality: address.locality,
      administrative_area: address.administrativeArea,
      postal_code: address.postalCode,
      country_code: address.countryCode,
      validate_address: true,
    };
    return (await client.addresses.create(fields as Telnyx.AddressCreateParams)).data?.id;
  });
  if (id === undefined) throw new CarrierError('unknown', 'The address came back with no id');
  return id;
}
