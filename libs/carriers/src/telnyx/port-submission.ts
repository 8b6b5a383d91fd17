import type Telnyx from 'telnyx';
import { type Port, type PortDocument, requireComplete, uploadOnce } from '../facets/porting.js';
import { hasStatus, listAll, ordersOf, withNumbers } from './porting-orders.js';
import type { TelnyxApi } from './telnyx-api.js';

const NEEDED = [
  'name',
  'authorized_person',
  'street_address',
  'locality',
  'postal_code',
  'country_code',
] as const;

/** An order is created as a draft, filled in and confirmed. One in exception is filled in and confirmed again. */
export async function submitPort(api: TelnyxApi, port: Port): Promise<void> {
  requireComplete(port, NEEDED, ['loa', 'invoice']);
  const { reference, notes } = port;

  const orders = await ordersOf(api, reference);
  const unsent = port.e164s.filter((e164) => !orders.some((order) => order.e164s.includes(e164)));
  if (unsent.length > 0) {
    const { data = [] } = await notes.attempt('create', () =>
      api.call((client) =>
        client.portingOrders.create({ phone_numbers: unsent, customer_reference: reference }),
      ),
    );
    orders.push(...(await withNumbers(api, data)));
  }

  for (const { id } of orders.filter((order) => hasStatus(order, 'draft', 'exception'))) {
    const documents = await sendDocuments(api, port, id);
    await api.call((client) => client.portingOrders.update(id, { ...detailsOf(api, port), documents }));
    await api.call((client) => client.portingOrders.actions.confirm(id));
  }
}

/** The newest letter and bill have places of their own. Documents of other types are added beside them. */
async function sendDocuments(
  api: TelnyxApi,
  port: Port,
  orderId: string,
): Promise<Telnyx.PortingOrderDocuments> {
  const upload = (document: PortDocument): Promise<string> =>
    uploadOnce(port.notes, document.id, async () => {
      const file = (await document.read()).toString('base64');
      const body = { file, filename: document.filename, customer_reference: document.id };
      return (await api.call((client) => client.documents.uploadJson({ document: body }))).data?.id;
    });

  const main: Telnyx.PortingOrderDocuments = {};
  for (const type of ['loa', 'invoice'] as const) {
    const newest = port.documents.findLast((document) => document.type === type);
    if (newest) main[type] = await upload(newest);
  }

  const others = port.documents.filter(({ type }) => !(type in main));
  const added =
    others.length === 0
      ? []
      : await listAll(api, (client) => client.portingOrders.additionalDocuments.list(orderId));
  for (const document of others) {
    const addition = { document_id: await upload(document), document_type: document.type };
    if (added.some(({ document_id: id }) => id === addition.document_id)) continue;
    await api.call((client) =>
      client.portingOrders.additionalDocuments.create(orderId, { additional_documents: [addition] }),
    );
  }
  return main;
}

function detailsOf(
  api: TelnyxApi,
  { endUser: user, requestedFocAt, isPartial }: Port,
): Telnyx.PortingOrderUpdateParams {
  return {
    // Null clears what an earlier submission said.
    end_user: {
      admin: {
        entity_name: user.name,
        auth_person_name: user.authorized_person,
        account_number: user.account_number ?? null,
        billing_phone_number: user.billing_phone_number ?? null,
        pin_passcode: user.pin ?? null,
      },
      location: {
        street_address: user.street_address,
        extended_address: user.extended_address ?? null,
        locality: user.locality,
        administrative_area: user.administrative_area ?? null,
        postal_code: user.postal_code,
        country_code: user.country_code,
      },
    },
    // A full port closes the account, with any number that is left on it.
    misc: isPartial ? { type: 'partial', remaining_numbers_action: 'keep' } : { type: 'full' },
    activation_settings: requestedFocAt
      ? { foc_datetime_requested: requestedFocAt.toISOString() }
      : undefined,
    phone_number_configuration: { connection_id: api.config.connectionId },
    webhook_url: api.link.callbackUrl ?? undefined,
  };
}
