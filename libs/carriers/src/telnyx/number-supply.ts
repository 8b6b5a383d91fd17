import type Telnyx from 'telnyx';
import { settlingTimeOf } from '../accounts/link.js';
import { CarrierError, unlessNotFound } from '../carrier-error.js';
import type {
  NumberQuery,
  NumberSupply,
  Offer,
  Purchase,
  PurchaseState,
  Reserving,
} from '../facets/number-supply.js';
import { CAPABILITIES } from '../kinds.js';
import { findHeld, idOf } from './held-numbers.js';
import type { TelnyxApi } from './telnyx-api.js';

const MAX_RESULTS = 250;
/** A search that finds nothing gets a 400, whose codes (10031, 10015) are also those of a malformed one. */
const NOTHING_FOUND = /^400 No (numbers|coverage) found/;

export function telnyxNumbers(api: TelnyxApi): NumberSupply {
  return {
    settlesWithinMs: settlingTimeOf(api.link),
    search: (query) => search(api, query),
    async order({ reference, e164 }) {
      await api.call((client) =>
        client.numberOrders.create({
          phone_numbers: [{ phone_number: e164 }],
          connection_id: api.config.connectionId,
          customer_reference: reference,
        }),
      );
    },
    check: (purchase) => check(api, purchase),
    async release(number) {
      await idOf(api, number)
        .then((id) => api.call((client) => client.phoneNumbers.delete(id)))
        .catch(unlessNotFound);
    },
  };
}

export function telnyxReserving(api: TelnyxApi): Reserving {
  return {
    async reserve(reference, e164s) {
      const { data } = await api.call((client) =>
        client.numberReservations.create({
          phone_numbers: e164s.map((e164) => ({ phone_number: e164 })),
          customer_reference: reference,
        }),
      );
      return new Map(
        (data?.phone_numbers ?? []).flatMap(({ phone_number: e164, status, expired_at: until }) =>
          e164 && until && status !== 'failure' ? [[e164, new Date(until)]] : [],
        ),
      );
    },
  };
}

async function search(api: TelnyxApi, query: NumberQuery): Promise<Offer[]> {
  const filter = {
    country_code: query.countryCode,
    phone_number_type: query.numberType,
    national_destination_code: query.nationalDestinationCode,
    locality: query.locality,
    administrative_area: query.region,
    phone_number: query.contains === undefined ? undefined : { contains: query.contains },
    features: query.capabilities?.length ? [...query.capabilities] : undefined,
    limit: Math.min(query.limit, MAX_RESULTS),
  };
  try {
    const { data = [] } = await api.call((client) => client.availablePhoneNumbers.list({ filter }));
    return data.flatMap((found) => toOffer(query, found) ?? []);
  } catch (error) {
    if (error instanceof CarrierError && NOTHING_FOUND.test(error.detail)) return [];
    throw error;
  }
}

/** Nothing for a near miss, for a number whose last digits are masked, or for a cost that is not in dollars. */
function toOffer(query: NumberQuery, found: Telnyx.AvailablePhoneNumberListResponse.Data): Offer | undefined {
  const {
    phone_number: e164 = '',
    cost_information: cost = {},
    features = [],
    region_information: regions = [],
  } = found;
  if (found.best_effort || !/^\+\d+$/.test(e164) || (cost.currency ?? 'USD') !== 'USD') return undefined;
  const region = (type: string): string | null =>
    regions.find((one) => one.region_type === type)?.region_name ?? null;
  return {
    e164,
    countryCode: query.countryCode,
    numberType: query.numberType,
    region: region('state'),
    locality: region('location') ?? region('rate_center'),
    capabilities: CAPABILITIES.filter((capability) => features.some(({ name }) => name === capability)),
    activationCostMicros: toMicros(cost.upfront_cost),
    monthlyCostMicros: toMicros(cost.monthly_cost),
  };
}

function toMicros(dollars = ''): bigint | null {
  const [, whole, fraction = ''] = /^(\d+)(?:\.(\d{1,6})\d*)?$/.exec(dollars) ?? [];
  return whole === undefined ? null : BigInt(whole + fraction.padEnd(6, '0'));
}

/** An order that was sent again has a twin with the same reference. The better outcome counts. */
async function check(api: TelnyxApi, { reference, e164 }: Purchase): Promise<PurchaseState> {
  const statuses = await api.call(async (client) => {
    const found = [];
    for await (const order of client.numberOrders.list({ filter: { customer_reference: reference } })) {
      if (order.customer_reference === reference) found.push(order.status);
    }
    return found;
  });
  if (statuses.length === 0) return { status: 'absent' };
  if (statuses.every((status) => status === 'failure')) return { status: 'failed' };
  const held = statuses.includes('success') ? await findHeld(api, e164) : undefined;
  if (held?.status === 'active') return { status: 'active', carrierNumberId: held.id };
  return { status: held?.status === 'purchase-failed' ? 'failed' : 'pending' };
}
