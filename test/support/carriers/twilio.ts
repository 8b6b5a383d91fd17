import { createHash, createHmac, randomBytes } from 'node:crypto';
import { type Listing, Vendor, type VendorReply, type VendorRequest } from './vendor.js';

interface Held {
  sid: string;
  listing: Listing;
  friendlyName: string;
  trunkSid: string | null;
  messaging: boolean;
}

const TYPES: Record<string, string> = {
  Local: 'local',
  TollFree: 'toll_free',
  Mobile: 'mobile',
  National: 'national',
};
/** A search has no further pages. */
const MOST_FOUND = 30;

export function newSid(prefix: string): string {
  return prefix + randomBytes(16).toString('hex');
}

export function twilioError(status: number, code: number, message: string): VendorReply {
  return [status, { code, message, status }];
}

/** A local Twilio, written from its API reference. All its products share the one address. */
export class TwilioServer extends Vendor {
  readonly accountSid = newSid('AC');
  readonly authToken = newSid('');
  readonly account = {
    twilio: {
      account_sid: this.accountSid,
      auth_token: this.authToken,
      trunk_sid: newSid('TK'),
      messaging_service_sid: newSid('MG'),
    },
  };
  /** Where the routes of the 2010 API start. */
  readonly root = `/2010-04-01/Accounts/${this.accountSid}`;
  readonly held = new Map<string, Held>();
  /** The size of a page, unless the request gives one. */
  pageSize = 50;

  constructor() {
    super();
    const senders = `/v1/Services/${this.account.twilio.messaging_service_sid}/PhoneNumbers`;
    this.route(`GET ${this.root}/AvailablePhoneNumbers/:country/:type.json`, (request) =>
      this.search(request),
    );
    this.route(`POST ${this.root}/IncomingPhoneNumbers.json`, ({ body }) =>
      this.forSale.has(body.PhoneNumber)
        ? [201, describe(this.hold(body.PhoneNumber, body.FriendlyName, body.TrunkSid))]
        : twilioError(400, 21422, `PhoneNumber requested is not available: ${body.PhoneNumber}`),
    );
    this.route(`GET ${this.root}/IncomingPhoneNumbers.json`, (request) => {
      const found = [...this.held.values()].filter(({ listing }) =>
        listing.e164.includes(request.query.get('PhoneNumber') ?? ''),
      );
      return this.page(request, 'incoming_phone_numbers', found.map(describe));
    });
    this.onHeld(`DELETE ${this.root}/IncomingPhoneNumbers/:sid.json`, (held) => {
      this.held.delete(held.listing.e164);
      this.stock([held.listing.e164], held.listing);
      return [204];
    });
    this.onHeld(`POST ${senders}`, (held) => {
      if (held.messaging) return twilioError(409, 21710, 'The number is already in this Messaging Service');
      held.messaging = true;
      return [201, { sid: held.sid, phone_number: held.listing.e164 }];
    });
    this.onHeld(`DELETE ${senders}/:sid`, (held) => {
      if (!held.messaging) return this.plainError(404);
      held.messaging = false;
      return [204];
    });
    this.route('GET /v2/PhoneNumbers/:e164', (request) => this.lookUp(request));
  }

  /** Puts a number in the account, as a purchase or a port does. */
  hold(e164: string, friendlyName = e164, trunkSid: string | null = null): Held {
    if (!this.forSale.has(e164)) this.stock([e164]);
    const held = {
      sid: newSid('PN'),
      listing: this.forSale.get(e164)!,
      friendlyName,
      trunkSid,
      messaging: false,
    };
    this.forSale.delete(e164);
    this.held.set(e164, held);
    return held;
  }

  /** A callback as Twilio signs it: a form, or an object as JSON. */
  signed(url: string, payload: object): { url: string; headers: Record<string, string>; body: string } {
    const isForm = payload instanceof URLSearchParams;
    const body = isForm ? payload.toString() : JSON.stringify(payload);
    const called = isForm ? url : `${url}?bodySHA256=${createHash('sha256').update(body).digest('hex')}`;
    const fields = isForm
      ? [...payload]
          .sort(([a], [b]) => (a < b ? -1 : 1))
          .flat()
          .join('')
      : '';
    const signature = createHmac('sha1', this.authToken)
      .update(called + fields)
      .digest('base64');
    const type = isForm ? 'application/x-www-form-urlencoded' : 'application/json';
    return { url: called, body, headers: { 'content-type': type, 'x-twilio-signature': signature } };
  }

  /** Resolves to the status of the answer. */
  async callBack(url: string, payload: object): Promise<number> {
    const { url: called, ...request } = this.signed(url, payload);
    return (await fetch(called, { method: 'POST', ...request })).status;
  }

  /** A page of the 2010 API. */
  page({ path, query }: VendorRequest, key: string, items: unknown[]): VendorReply {
    const [size, page] = [Number(query.get('PageSize') ?? this.pageSize), Number(query.get('Page') ?? 0)];
    const next = new URLSearchParams({
      ...Object.fromEntries(query),
      PageSize: String(size),
      Page: String(page + 1),
    });
    const nextUri = (page + 1) * size < items.length ? `${path}?${next.toString()}` : null;
    return [
      200,
      {
        [key]: items.slice(page * size, (page + 1) * size),
        page,
        page_size: size,
        uri: path,
        next_page_uri: nextUri,
      },
    ];
  }

  /** Adds a route whose `:sid`, or `PhoneNumberSid`, is that of a number in the account. */
  onHeld(route: string, answer: (held: Held, request: VendorRequest) => VendorReply): void {
    this.route(route, (request) => {
      const held = [...this.held.values()].find(
        ({ sid }) => sid === (request.params.sid ?? request.body.PhoneNumberSid),
      );
      return held ? answer(held, request) : this.plainError(404);
    });
  }

  protected isAuthorised({ headers }: VendorRequest): boolean {
    return headers.authorization === `Basic ${btoa(`${this.accountSid}:${this.authToken}`)}`;
  }

  protected plainError(status: number): VendorReply {
    return status === 401
      ? twilioError(401, 20003, 'Authenticate')
      : twilioError(status, 20000 + status, `Error ${status}`);
  }

  private search({ params, query, path }: VendorRequest): VendorReply {
    if (params.country === 'US' && !['Local', 'TollFree'].includes(params.type!)) return this.plainError(404);
    const is = (name: string, value: string) =>
      (query.get(name) ?? value).toLowerCase() === value.toLowerCase();
    const wanted = ['Voice', 'Sms', 'Mms', 'Fax'].filter((name) => query.get(`${name}Enabled`) === 'true');
    const found = [...this.forSale.values()]
      .filter((one) => one.countryCode === params.country && one.numberType === TYPES[params.type!])
      .filter(
        (one) =>
          is('InLocality', one.locality) &&
          is('InRegion', one.region) &&
          is('AreaCode', one.e164.slice(2, 5)),
      )
      .filter(({ e164 }) => e164.includes(query.get('Contains') ?? ''))
      .filter((one) => wanted.every((name) => one.capabilities.includes(name.toLowerCase() as never)))
      .slice(0, MOST_FOUND)
      .map(({ e164, countryCode, region, locality, capabilities: has }) => ({
        phone_number: e164,
        iso_country: countryCode,
        region,
        locality,
        address_requirements: 'none',
        capabilities: {
          voice: has.includes('voice'),
          SMS: has.includes('sms'),
          MMS: has.includes('mms'),
          fax: has.includes('fax'),
        },
      }));
    return [200, { available_phone_numbers: found, uri: path }];
  }

  private lookUp({ params, query }: VendorRequest): VendorReply {
    const { carrier = null, name = null } = this.directory.get(params.e164!) ?? {};
    const asked = (field: string, answer: object) => ({
      [field]: query.get('Fields') === field ? answer : null,
    });
    return [
      200,
      {
        phone_number: params.e164,
        valid: true,
        ...asked('caller_name', {
          caller_name: name,
          caller_type: name ? 'BUSINESS' : 'UNDETERMINED',
          error_code: null,
        }),
        ...asked('line_type_intelligence', {
          carrier_name: carrier,
          type: carrier && 'mobile',
          error_code: null,
        }),
      },
    ];
  }
}

function describe({ sid, listing, friendlyName, trunkSid }: Held): object {
  return {
    sid,
    phone_number: listing.e164,
    friendly_name: friendlyName,
    trunk_sid: trunkSid,
    status: 'in-use',
  };
}
