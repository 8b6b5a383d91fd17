import type Telnyx from 'telnyx';
import type { EndUser } from '../facets/porting.js';
import type { CsrOutcome, ServiceRecords } from '../facets/service-records.js';
import type { TelnyxApi } from './telnyx-api.js';

const OUR_FIELDS = {
  name: 'name',
  authorized_person_name: 'authorized_person',
  account_number: 'account_number',
  pin: 'pin',
  address_line_1: 'street_address',
  city: 'locality',
  state: 'administrative_area',
  zip_code: 'postal_code',
  billing_phone_number: 'billing_phone_number',
} as const satisfies Partial<
  Record<keyof Telnyx.CustomerServiceRecordCreateParams.AdditionalData, keyof EndUser>
>;

export function telnyxServiceRecords(api: TelnyxApi): ServiceRecords {
  return {
    async coverage(e164s) {
      const { data = [] } = await api.call((client) =>
        client.customerServiceRecords.verifyPhoneNumberCoverage({ phone_numbers: [...e164s] }),
      );
      return e164s.map((e164) => {
        const result = data.find(({ phone_number: checked }) => checked === e164);
        const needs = (result?.additional_data_required ?? []).flatMap((name) =>
          name === 'customer_code' ? [] : OUR_FIELDS[name],
        );
        return { e164, covered: result?.has_csr_coverage === true, needs };
      });
    },
    async fetch(e164, endUser, notes) {
      const { id } = notes.values;
      if (id !== undefined)
        return outcomeOf((await api.call((client) => client.customerServiceRecords.retrieve(id))).data);

      // One whose reply was lost is asked for again. It carries no reference of ours, and the record that
      // a search by number would find might be another tenant's.
      const known = Object.fromEntries(
        Object.entries(OUR_FIELDS).map(([theirs, ours]) => [theirs, endUser[ours]]),
      );
      const { data } = await notes.attempt('create', () =>
        api.call((client) =>
          client.customerServiceRecords.create({ phone_number: e164, additional_data: known }),
        ),
      );
      await notes.write({ id: data?.id });
      return outcomeOf(data);
    },
  };
}

function outcomeOf(request: Telnyx.CustomerServiceRecord | undefined): CsrOutcome | undefined {
  if (request?.status === 'failed')
    return { failure: request.error_message ?? 'The losing carrier gave no record.' };
  if (request?.status !== 'completed') return undefined;
  const { admin, address, carrier_name: carrierName, associated_phone_numbers: e164s } = request.result ?? {};
  const endUser = {
    name: admin?.name,
    authorized_person: admin?.authorized_person_name,
    account_number: admin?.account_number,
    billing_phone_number: admin?.billing_phone_number,
    street_address: address?.street_address,
    locality: address?.locality,
    administrative_area: address?.administrative_area,
    postal_code: address?.postal_code,
  };
  return { record: { carrier_name: carrierName, end_user: endUser, phone_numbers: e164s ?? [] } };
}
