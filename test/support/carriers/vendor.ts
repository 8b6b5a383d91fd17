import type { IncomingHttpHeaders, ServerResponse } from 'node:http';
import type { Capability, NumberType } from '#carriers';
import { type LoopbackServer, serve } from '../http-server.js';

export interface VendorRequest {
  method: string;
  path: string;
  /** The `:names` of the route. */
  params: Record<string, string>;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  /** JSON or a form, as an object. Anything else as text. */
  body: any;
}

export type VendorReply = [status: number, body?: unknown];

export interface Listing {
  e164: string;
  countryCode: string;
  numberType: NumberType;
  region: string;
  locality: string;
  capabilities: Capability[];
}

/** `lose-request` and `lose-reply` leave the client waiting, before or after the effect. A status is sent instead of it. */
type Fault = 'lose-request' | 'lose-reply' | number;

/** What the local Telnyx and Twilio servers have in common. Each lives on loopback until its test ends. */
export abstract class Vendor {
  url = '';
  readonly requests: VendorRequest[] = [];
  readonly forSale = new Map<string, Listing>();
  /** What look-ups find. */
  readonly directory = new Map<string, { carrier?: string; name?: string }>();
  private server?: LoopbackServer;
  private readonly routes: {
    method: string;
    pattern: RegExp;
    answer: (request: VendorRequest) => VendorReply;
  }[] = [];
  private readonly faults: { pattern: RegExp; fault: Fault; times: number }[] = [];

  /** The fields of `POST /admin/v1/carriers` that hold this server's keys. */
  protected abstract readonly account: object;

  /** The numbers that the account has, and what is set on each. */
  abstract readonly held: Map<string, { messaging: boolean; cnam?: string | null }>;

  protected abstract isAuthorised(request: VendorRequest): boolean;

  /** The vendor's reply for a status, with nothing more particular to say. */
  protected abstract plainError(status: number): VendorReply;

  async start(): Promise<this> {
    this.server = await serve(({ method, url, headers, body }, response) => {
      const { pathname, searchParams } = new URL(url, this.url);
      const type = headers['content-type'] ?? '';
      const form = type.includes('urlencoded') ? Object.fromEntries(new URLSearchParams(body)) : body;
      const parsed = type.includes('json') && body ? JSON.parse(body) : form;
      this.take(
        {
          method,
          path: decodeURIComponent(pathname),
          params: {},
          query: searchParams,
          headers,
          body: parsed,
        },
        response,
      );
    });
    this.url = this.server.url;
    return this;
  }

  /** Refuses connections until `comeBack`. */
  goDown(): Promise<void> {
    return this.server!.close();
  }

  comeBack(): Promise<void> {
    return this.server!.reopen();
  }

  /** The body that connects Tollwire to this server. */
  connection(changes: object = {}): Record<string, unknown> {
    return { name: this.constructor.name, timeout_secs: 2, ...this.account, ...changes, base_url: this.url };
  }

  stock(e164s: string[], description: Partial<Listing> = {}): void {
    for (const e164 of e164s) {
      const usual: Listing = {
        e164,
        countryCode: 'US',
        numberType: 'local',
        region: 'CO',
        locality: 'Denver',
        capabilities: ['voice', 'sms'],
      };
      this.forSale.set(e164, { ...usual, ...description });
    }
  }

  /** Adds a route, such as `GET /v2/things/:id`. A later one wins. */
  route(route: string, answer: (request: VendorRequest) => VendorReply): void {
    const [method = '', path = ''] = route.split(' ');
    const pattern = new RegExp(`^${path.replaceAll('.', '\\.').replace(/:(\w+)/g, '(?<$1>[^/]+?)')}$`);
    this.routes.unshift({ method, pattern, answer });
  }

  /** Spoils the next requests whose `METHOD /path` matches. */
  fail(pattern: RegExp, fault: Fault, times = 1): void {
    this.faults.push({ pattern, fault, times });
  }

  heal(): void {
    this.faults.length = 0;
  }

  received(pattern: RegExp): VendorRequest[] {
    return this.requests.filter(({ method, path }) => pattern.test(`${method} ${path}`));
  }

  private take(request: VendorRequest, response: ServerResponse): void {
    this.requests.push(request);
    const spoiler = this.faults.find(
      ({ pattern, times }) => times > 0 && pattern.test(`${request.method} ${request.path}`),
    );
    if (spoiler) spoiler.times--;
    if (spoiler?.fault === 'lose-request') return;
    const [status, body] =
      typeof spoiler?.fault === 'number' ? this.plainError(spoiler.fault) : this.answer(request);
    if (spoiler?.fault === 'lose-reply') return;
    response
      .writeHead(status, body === undefined ? {} : { 'content-type': 'application/json' })
      .end(JSON.stringify(body));
  }

  private answer(request: VendorRequest): VendorReply {
    if (!this.isAuthorised(request)) return this.plainError(401);
    for (const { method, pattern, answer } of this.routes) {
      const match = method === request.method && pattern.exec(request.path);
      if (match) return answer(Object.assign(request, { params: { ...match.groups } }));
    }
    return this.plainError(404);
  }
}
