import { generateKeyPairSync, randomInt, randomUUID, sign } from 'node:crypto';
import type Telnyx from 'telnyx';
import { type Listing, Vendor, type VendorReply, type VendorRequest } from './vendor.js';

type Status = 'pending' | 'success' | 'failure';

interface Held {
  id: string;
  listing: Listing;
  status: 'active' | 'purchase-pending';
  connectionId: string;
  messaging: boolean;
  cnam: string | null;
}

const ERRORS: Record<number, [code: string, title: string]> = {
  401: ['10009', 'Authentication failed'],
  404: ['10005', 'Resource not found'],
  429: ['10011', 'Too many requests'],
};
const RESERVED_FOR_MS = 30 * 60_000;

export function telnyxError(status: number, code: string, detail: string): VendorReply {
  return [status, { errors: [{ code, title: detail, detail }] }];
}

/** A local Telnyx, written from its API reference and typed by its SDK. */
export class TelnyxServer extends Vendor {
  readonly apiKey = `KEY${randomUUID()}`;
  private readonly keys = generateKeyPairSync('ed25519');
  readonly publicKey = Buffer.from(this.keys.publicKey.export({ format: 'jwk' }).x!, 'base64url').toString(
    'base64',
  );
  readonly account = {
    telnyx: {
      api_key: this.apiKey,
      public_key: this.publicKey,
      connection_id: '1293384261075731499',
      messaging_profile_id: randomUUID(),
    },
  };
  readonly held = new Map<string, Held>();
  readonly orders: Telnyx.NumberOrderWithPhoneNumbers[] = [];
  /** What becomes of an order for a number. By default it succeeds as soon as it has been answered. */
  readonly outcomes = new Map<string, Status>();
  /** The monthly cost of a number, where it is not a dollar. */
  readonly costs = new Map<string, string>();
  readonly unreservable = new Set<string>();
  /** The size of a page, unless the request gives one. */
  pageSize = 20;
  private readonly shown = new Set<string>();

  constructor() {
    super();
    this.route('GET /v2/available_phone_numbers', (request) => this.search(request));
    this.route('POST /v2/number_reservations', (request) => this.reserve(request));
    this.route('POST /v2/number_orders', (request) => this.order(request));
    this.route('GET /v2/number_orders', (request) => {
      const reference = request.query.get('filter[customer_reference]');
      return this.page(
        request,
        this.orders.filter((order) => reference === null || order.customer_reference === reference),
      );
    });
    this.route('GET /v2/phone_numbers', (request) => {
      const digits = request.query.get('filter[phone_number]') ?? '';
      const found = [...this.held.values()].filter(({ listing }) => listing.e164.slice(1).includes(digits));
      return this.page(request, found.map(describe));
    });
    this.onHeld('DELETE /v2/phone_numbers/:id', (held) => {
      this.held.delete(held.listing.e164);
      this.stock([held.listing.e164], held.listing);
      return [200, { data: { ...describe(held), status: 'deleted' } }];
    });
    this.onHeld('PATCH /v2/phone_numbers/:id/voice', (held, { body: { cnam_listing: listing } }) => {
      if (listing.cnam_listing_enabled && !/^[A-Za-z0-9 ]{1,15}$/.test(listing.cnam_listing_details ?? '')) {
        return telnyxError(422, '10015', 'cnam_listing_details is invalid');
      }
      held.cnam = listing.cnam_listing_enabled ? listing.cnam_listing_details : null;
      return [200, { data: { id: held.id, record_type: 'voice_settings', cnam_listing: listing } }];
    });
    this.onHeld('PATCH /v2/phone_numbers/:id/messaging', (held, { body: { messaging_profile_id: id } }) => {
      if (id !== '' && id !== this.account.telnyx.messaging_profile_id)
        return telnyxError(422, '10017', 'No such profile');
      held.messaging = id !== '';
      return [
        200,
        { data: { id: held.id, record_type: 'messaging_settings', messaging_profile_id: id || null } },
      ];
    });
    this.route('GET /v2/number_lookup/:e164', (request) => this.lookUp(request));
  }

  /** Puts a number in the account, as an order or a port does. */
  hold(
    e164: string,
    status: Held['status'] = 'active',
    connectionId = this.account.telnyx.connection_id,
  ): Held {
    if (!this.forSale.has(e164)) this.stock([e164]);
    const held = {
      id: `1${randomInt(2 ** 47)}`,
      listing: this.forSale.get(e164)!,
      status,
      connectionId,
      messaging: false,
      cnam: null,
    };
    this.forSale.delete(e164);
    this.held.set(e164, held);
    return held;
  }

  /** Ends the pending order for a number, and returns it as its callback would carry it. */
  finishOrder(e164: string, status: Exclude<Status, 'pending'>): Telnyx.NumberOrderWithPhoneNumbers {
    const order = this.orders.findLast((one) => one.phone_numbers![0]!.phone_number === e164)!;
    order.status = order.phone_numbers![0]!.status = status;
    if (status === 'success') this.held.get(e164)!.status = 'active';
    else this.held.delete(e164);
    return order;
  }

  /** A callback as Telnyx signs it. */
  signed(
    eventType: string,
    payload: object,
    at = new Date(),
  ): { headers: Record<string, string>; body: string } {
    const data = {
      id: randomUUID(),
      record_type: 'event',
      event_type: eventType,
      occurred_at: at.toISOString(),
      payload,
    };
    const body = JSON.stringify({ data, meta: { attempt: 1 } }, null, 2);
    const timestamp = String(Math.floor(at.getTime() / 1000));
    const signature = sign(null, Buffer.from(`${timestamp}|${body}`), this.keys.privateKey).toString(
      'base64',
    );
    return {
      body,
      headers: {
        'content-type': 'application/json',
        'telnyx-timestamp': timestamp,
        'telnyx-signature-ed25519': signature,
      },
    };
  }

  /** Resolves to the status of the answer. */
  async callBack(url: string, eventType: string, payload: object): Promise<number> {
    return (await fetch(url, { method: 'POST', ...this.signed(eventType, payload) })).status;
  }

  page({ query }: VendorRequest, items: unknown[]): VendorReply {
    const [size, number] = [
      Number(query.get('page[size]') ?? this.pageSize),
      Number(query.get('page[number]') ?? 1),
    ];
    const meta = {
      page_number: number,
      page_size: size,
      total_pages: Math.ceil(items.length / size),
      total_results: items.length,
    };
    return [200, { data: items.slice((number - 1) * size, number * size), meta }];
  }

  /** Adds a route whose `:id` is that of a number in the account. */
  onHeld(route: string, answer: (held: Held, request: VendorRequest) => VendorReply): void {
    this.route(route, (request) => {
      const held = [...this.held.values()].find(({ id }) => id === request.params.id);
      return held ? answer(held, request) : this.plainError(404);
    });
  }

  protected isAuthorised({ headers }: VendorRequest): boolean {
    return headers.authorization === `Bearer ${this.apiKey}`;
  }

  protected plainError(status: number): VendorReply {
    return telnyxError(status, ...(ERRORS[status] ?? ['10007', 'Unexpected error']));
  }

  private search({ query }: VendorRequest): VendorReply {
    const filter = (name: string) => query.get(`filter[${name}]`);
    const is = (name: string, value: string) => (filter(name) ?? value).toLowerCase() === value.toLowerCase();
    const found = [...this.forSale.values()]
      .filter((one) => is('country_code', one.countryCode) && is('phone_number_type', one.numberType))
      .filter((one) => is('locality', one.locality) && is('administrative_area', one.region))
      .filter(({ e164 }) =>
        e164.replace(/^\+(1|\d\d)/, '').startsWith(filter('national_destination_code') ?? ''),
      )
      .filter(({ e164 }) => e164.includes(query.get('filter[phone_number][contains]') ?? ''))
      .filter((one) =>
        (filter('features')?.split(',') ?? []).every((name) => one.capabilities.includes(name as never)),
      )
      .slice(0, Number(filter('limit') ?? 10));
    if (filter('country_code') === 'US' && filter('phone_number_type') === 'national') {
      return telnyxError(400, '10015', 'No coverage found in the specified country.');
    }
    if (found.length === 0) return telnyxError(400, '10031', 'No numbers found for the given filters.');

    for (const { e164 } of found) this.shown.add(e164);
    const data = found.map((one): Telnyx.AvailablePhoneNumberListResponse.Data => ({
      record_type: 'available_phone_number',
      phone_number: one.e164,
      best_effort: false,
      reservable: !this.unreservable.has(one.e164),
      features: [...one.capabilities, 'emergency'].map((name) => ({ name })),
      cost_information: {
        currency: 'USD',
        upfront_cost: '0.50000',
        monthly_cost: this.costs.get(one.e164) ?? '1.00000',
      },
      region_information: [
        { region_type: 'country_code', region_name: one.countryCode },
        { region_type: 'rate_center', region_name: one.locality.toUpperCase() },
        { region_type: 'state', region_name: one.region },
        { region_type: 'location', region_name: one.locality },
      ],
    }));
    return [200, { data, meta: { total_results: data.length, best_effort_results: 0 } }];
  }

  private reserve({ body }: VendorRequest): VendorReply {
    const numbers = body.phone_numbers.map(({ phone_number: e164 }: any): Telnyx.ReservedPhoneNumber =>
      this.forSale.has(e164) && !this.unreservable.has(e164)
        ? {
            phone_number: e164,
            status: 'success',
            expired_at: new Date(Date.now() + RESERVED_FOR_MS).toISOString(),
          }
        : { phone_number: e164, status: 'failure' },
    );
    return [200, { data: { id: randomUUID(), record_type: 'number_reservation', phone_numbers: numbers } }];
  }

  private order({ body }: VendorRequest): VendorReply {
    const [{ phone_number: e164 }] = body.phone_numbers;
    if (!this.shown.has(e164) || !this.forSale.has(e164))
      return telnyxError(422, '10027', `${e164} is not available.`);
    const order: Telnyx.NumberOrderWithPhoneNumbers = {
      id: randomUUID(),
      record_type: 'number_order',
      status: 'pending',
      customer_reference: body.customer_reference,
      connection_id: body.connection_id,
      phone_numbers_count: 1,
      phone_numbers: [{ id: randomUUID(), phone_number: e164, status: 'pending' }],
    };
    const reply = structuredClone(order);
    this.orders.push(order);
    this.hold(e164, 'purchase-pending', body.connection_id);
    const outcome = this.outcomes.get(e164) ?? 'success';
    if (outcome !== 'pending') this.finishOrder(e164, outcome);
    return [200, { data: reply }];
  }

  private lookUp({ params, query }: VendorRequest): VendorReply {
    const { carrier, name } = this.directory.get(params.e164!) ?? {};
    const data: Telnyx.NumberLookupRetrieveResponse.Data = {
      record_type: 'number_lookup',
      phone_number: params.e164,
    };
    if (query.get('type') === 'carrier')
      data.carrier = carrier ? { name: carrier, type: 'mobile' } : { name: '', type: 'unknown' };
    if (query.get('type') === 'caller-name')
      data.caller_name = name ? { caller_name: name } : { error_code: '10001' };
    return [200, { data }];
  }
}

function describe({ id, listing, status, connectionId }: Held): Partial<Telnyx.NumbersPhoneNumberDetailed> {
  return {
    id,
    record_type: 'phone_number',
    phone_number: listing.e164,
    phone_number_type: listing.numberType,
    status,
    connection_id: connectionId,
  };
}
