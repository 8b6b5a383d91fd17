import type { NumbersV1PortingPortInCreate } from 'twilio/lib/rest/numbers/v1/portingPortIn.js';
import { dayOf } from '#platform';
import { CarrierError } from '../carrier-error.js';
import { type Port, type PortDocument, requireComplete, uploadOnce } from '../facets/porting.js';
import { numbersOf, type PortInNumber, recoverRequests } from './port-ins.js';
import type { TwilioApi } from './twilio-api.js';

const NEEDED = [
  'name',
  'authorized_person',
  'email',
  'street_address',
  'locality',
  'administrative_area',
  'postal_code',
  'country_code',
] as const;

/** A request cannot be edited. The numbers that it failed for are taken out of it and sent in a new one. */
export async function submitPort(api: TwilioApi, port: Port): Promise<void> {
  const { notes, submission } = port;
  await recoverRequests(api, notes);
  if (`request:${submission}` in notes.values) return;
  requireComplete(port, NEEDED, ['invoice']);

  const earlier = await numbersOf(api, notes);
  const failed = earlier.filter(({ status }) => status === 'exception');
  await notes.write(Object.fromEntries(failed.map(({ sid }) => [sid, 'withdrawn'])));
  for (const number of failed) await withdraw(api, number);

  const e164s = port.e164s.filter(
    (e164) => !earlier.some((number) => number.e164 === e164 && !(number.sid in notes.values)),
  );
  const bill = port.documents.findLast(({ type }) => type === 'invoice');
  if (e164s.length === 0 || !bill) return;

  const billSid = await uploadOnce(notes, `bill:${submission}`, () => uploadBill(api, bill));
  const request = await notes.attempt(`create:${submission}`, () =>
    api.call((client) => client.numbers.v1.portingPortIns.create(bodyOf(api, port, e164s, billSid))),
  );
  await notes.write({ [`request:${submission}`]: request.portInRequestSid });
}

async function withdraw(api: TwilioApi, { requestSid, sid }: PortInNumber): Promise<void> {
  await api.call((client) => client.numbers.v1.portingPortInPhoneNumber(requestSid, sid).remove());
}

/** The SDK has no method for the Documents API, and its client sends no multipart body. */
async function uploadBill(api: TwilioApi, bill: PortDocument): Promise<string | undefined> {
  const { config, link } = api;
  const form = new FormData();
  form.set('document_type', 'utility_bill');
  form.set('friendly_name', bill.id);
  form.set('File', new Blob([new Uint8Array(await bill.read())], { type: bill.contentType }), bill.filename);

  return api.call(async () => {
    const response = await fetch(`${link.baseUrl ?? 'https://numbers-upload.twilio.com'}/v1/Documents`, {
      method: 'POST',
      headers: { Authorization: `Basic ${btoa(`${config.accountSid}:${config.authToken}`)}` },
      body: form,
      redirect: 'error',
      signal: AbortSignal.timeout(link.timeoutMs),
    });
    const reply = (await response.json().catch(() => ({}))) as { sid?: string; message?: string };
    if (!response.ok)
      throw CarrierError.ofReply(response.status, reply.message ?? 'The bill was not accepted.');
    return reply.sid;
  });
}

/** The SDK sends this object as it is, so it has the API's names and not those of the SDK's type. */
function bodyOf(
  api: TwilioApi,
  { endUser: user, requestedFocAt }: Port,
  e164s: readonly string[],
  billSid: string,
): NumbersV1PortingPortInCreate {
  const body = {
    account_sid: api.config.accountSid,
    documents: [billSid],
    phone_numbers: e164s.map((e164) => ({ phone_number: e164, pin: user.pin })),
    target_port_in_date: requestedFocAt ? dayOf(requestedFocAt) : undefined,
    losing_carrier_information: {
      customer_type: user.customer_type === 'individual' ? 'Individual' : 'Business',
      customer_name: user.name,
      account_number: user.account_number,
      account_telephone_number: user.billing_phone_number,
      authorized_representative: user.authorized_person,
      authorized_representative_email: user.email,
      address: {
        street: user.street_address,
        street_2: user.extended_address,
        city: user.locality,
        state: user.administrative_area,
        zip: user.postal_code,
        country: user.country_code,
      },
    },
  };
  return body as unknown as NumbersV1PortingPortInCreate;
}
