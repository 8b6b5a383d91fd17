import type Telnyx from 'telnyx';
import type { TelnyxApi } from './telnyx-api.js';

/** One of the orders into which Telnyx splits ours: by country, type and losing carrier. */
export interface TelnyxOrder extends Telnyx.PortingOrder {
  readonly id: string;
  readonly e164s: readonly string[];
}

/** Every order that carries our reference. That finds one whose creation timed out, and one that was split off later. */
export async function ordersOf(api: TelnyxApi, reference: string): Promise<TelnyxOrder[]> {
  const orders = await listAll(api, (client) =>
    client.portingOrders.list({ filter: { customer_reference: reference }, include_phone_numbers: true }),
  );
  return withNumbers(
    api,
    orders.filter((order) => order.customer_reference === reference),
  );
}

export function withNumbers(api: TelnyxApi, orders: readonly Telnyx.PortingOrder[]): Promise<TelnyxOrder[]> {
  return Promise.all(
    orders.map(async ({ id = '', ...order }) => {
      const included = order.phone_numbers ?? [];
      // An order shows its first 50 numbers at most.
      const isWhole = included.length >= (order.porting_phone_numbers_count ?? 1);
      const numbers = isWhole ? included : await numbersOf(api, id);
      return { ...order, id, e164s: numbers.flatMap((number) => number.phone_number ?? []) };
    }),
  );
}

async function numbersOf(api: TelnyxApi, orderId: string): Promise<Telnyx.PortingPhoneNumber[]> {
  // The filter of an order's `phone_numbers_url`, which the SDK's types leave out.
  const filter = { porting_order_id: orderId, porting_order_status: undefined };
  const numbers = await listAll(api, (client) =>
    client.portingPhoneNumbers.list({ filter, 'page[size]': 250 }),
  );
  return numbers.filter((number) => number.porting_order_id === orderId);
}

export function hasStatus(order: TelnyxOrder, ...statuses: Telnyx.PortingOrderStatus['value'][]): boolean {
  return statuses.includes(order.status?.value);
}

/** Every page. */
export function listAll<Item>(
  api: TelnyxApi,
  list: (client: Telnyx) => AsyncIterable<Item>,
): Promise<Item[]> {
  return api.call(async (client) => {
    const items = [];
    for await (const item of list(client)) items.push(item);
    return items;
  });
}
