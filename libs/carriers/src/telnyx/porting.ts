import type Telnyx from 'telnyx';
import type { Port, PortComment, Porting, PortProgress } from '../facets/porting.js';
import { submitPort } from './port-submission.js';
import { hasStatus, listAll, ordersOf, type TelnyxOrder } from './porting-orders.js';
import type { TelnyxApi } from './telnyx-api.js';

/** Telnyx's `in-process` is its own review, and its `submitted` is the losing carrier's. */
const STATUSES: Record<
  NonNullable<Telnyx.PortingOrderStatus['value']>,
  PortProgress['status'] | undefined
> = {
  draft: undefined,
  'in-process': 'in_process',
  submitted: 'in_process',
  exception: 'exception',
  'foc-date-confirmed': 'foc_confirmed',
  ported: 'ported',
  'cancel-pending': 'cancel_pending',
  cancelled: 'cancelled',
};

export function telnyxPorting(api: TelnyxApi): Porting {
  return {
    covers: () => true,
    async check(e164s) {
      const { data = [] } = await api.call((client) =>
        client.portabilityChecks.run({ phone_numbers: [...e164s] }),
      );
      return e164s.map((e164) => {
        const result = data.find(({ phone_number: checked }) => checked === e164);
        return {
          e164,
          obstacle: result?.portable ? undefined : result?.not_portable_reason || 'no reason given',
        };
      });
    },
    submit: (port) => submitPort(api, port),
    async cancel({ reference }) {
      for (const order of await ordersOf(api, reference)) {
        if (hasStatus(order, 'cancel-pending', 'cancelled', 'ported')) continue;
        await api.call<unknown>(({ portingOrders }) =>
          hasStatus(order, 'draft') ? portingOrders.delete(order.id) : portingOrders.actions.cancel(order.id),
        );
      }
    },
    progress: async ({ reference }) => (await ordersOf(api, reference)).flatMap(progressOf),
    exchangeComments: (port, ours) => exchangeComments(api, port, ours),
    // A comment's event has only Telnyx's id for the order, which is why that is noted.
    subjectOf: ({ type, payload }) => {
      const subject = payload.customer_reference ?? payload.porting_order_id ?? payload.id;
      return type?.startsWith('porting_order.') && typeof subject === 'string' ? subject : undefined;
    },
  };
}

function progressOf(order: TelnyxOrder): PortProgress[] {
  const { value = 'draft', details = [] } = order.status ?? {};
  const status = STATUSES[value];
  if (status === undefined) return [];
  const focDate = order.activation_settings?.foc_datetime_actual;
  const reason = details.map(({ description, code }) => description ?? code).join('; ') || undefined;
  return order.e164s.map((e164) => ({
    e164,
    status,
    reason,
    focAt: focDate ? new Date(focDate) : undefined,
  }));
}

/** Each of ours ends with its id, by which it is seen to have arrived. */
async function exchangeComments(
  api: TelnyxApi,
  { reference, notes }: Port,
  ours: readonly PortComment[],
): Promise<PortComment[]> {
  const theirs: PortComment[] = [];
  for (const order of await ordersOf(api, reference)) {
    if (!(order.id in notes.values)) await notes.write({ [order.id]: order.id });
    const comments = await listAll(api, (client) => client.portingOrders.comments.list(order.id));
    for (const { id, body, user_type: author } of comments.toSorted(byAge)) {
      if (author === 'admin' && id && body) theirs.push({ id, body });
    }
    if (hasStatus(order, 'draft', 'ported', 'cancelled')) continue;
    for (const { id, body } of ours) {
      if (comments.some((comment) => comment.body?.endsWith(`(${id})`))) continue;
      await api.call((client) => client.portingOrders.comments.create(order.id, { body: `${body} (${id})` }));
    }
  }
  return theirs;
}

function byAge(a: { created_at?: string }, b: { created_at?: string }): number {
  return Date.parse(a.created_at ?? '') - Date.parse(b.created_at ?? '');
}
