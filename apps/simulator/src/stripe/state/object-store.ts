import type { DatabaseSync } from 'node:sqlite';
import type Stripe from 'stripe';
import { noSuch } from '../api/errors.js';

/** Objects are stored unexpanded: they name each other by id. */
type Stored<T, Links extends keyof T> = T & Record<Links, string | null>;

export interface Objects {
  customer: Stripe.Customer;
  payment_method: Stored<Stripe.PaymentMethod, 'customer'>;
  setup_intent: Stored<Stripe.SetupIntent, 'customer' | 'payment_method'>;
  payment_intent: Stored<Stripe.PaymentIntent, 'customer' | 'payment_method' | 'latest_charge'>;
  refund: Stored<Stripe.Refund, 'payment_intent'>;
  dispute: Stored<Stripe.Dispute, 'payment_intent'>;
  invoice: Stripe.Invoice & { customer: string };
  invoiceitem: InvoiceItem;
  event: Stripe.EventBase;
}

/** On the wire a decimal is text, which the SDK turns into an object. */
type InvoiceItem = Omit<Stored<Stripe.InvoiceItem, 'customer' | 'invoice'>, 'quantity_decimal'> & {
  quantity_decimal: string;
};

export type StripeObject = Objects[keyof Objects];

interface ListQuery {
  readonly customer?: string | undefined;
  readonly payment_intent?: string | undefined;
  readonly invoice?: string | undefined;
  readonly types?: readonly string[] | undefined;
  readonly created?: Partial<Record<'gt' | 'gte' | 'lt' | 'lte', number | undefined>> | undefined;
  readonly limit: number;
  readonly starting_after?: string | undefined;
  readonly ending_before?: string | undefined;
}

/** Every read returns a fresh copy, and a change counts once it is saved. */
export class ObjectStore {
  constructor(private readonly database: DatabaseSync) {}

  find(id: string): StripeObject | undefined {
    const row = this.database.prepare('SELECT json FROM objects WHERE id = ?').get(id);
    return row && (JSON.parse(String(row.json)) as StripeObject);
  }

  /** `param` names the parameter that held the id; without it, the id came from the URL. */
  get<Kind extends keyof Objects>(kind: Kind, id: string, param?: string): Objects[Kind] {
    const found = this.find(id);
    if (found?.object !== kind) throw noSuch(kind, id, param);
    return found as Objects[Kind];
  }

  save<T extends StripeObject>(object: T): T {
    const stored: StripeObject = object;
    const customer = 'customer' in stored && typeof stored.customer === 'string' ? stored.customer : null;
    const created = stored.object === 'invoiceitem' ? stored.date : stored.created;
    this.database
      .prepare(
        `INSERT INTO objects (id, kind, customer, created, json) VALUES (?, ?, ?, ?, ?)
         ON CONFLICT (id) DO UPDATE SET customer = excluded.customer, json = excluded.json`,
      )
      .run(object.id, object.object, customer, created, JSON.stringify(object));
    return object;
  }

  /** Newest first. `url` is the path that was asked for. */
  list<Kind extends keyof Objects>(kind: Kind, url: string, query: ListQuery): Stripe.ApiList<Objects[Kind]> {
    const { customer, created = {}, limit, starting_after: after, ending_before: before } = query;
    if (after) this.get(kind, after, 'starting_after');
    if (before) this.get(kind, before, 'ending_before');
    const filters = Object.entries({
      'kind = ?': kind,
      'customer = ?': customer,
      "json ->> 'payment_intent' = ?": query.payment_intent,
      "json ->> 'invoice' = ?": query.invoice,
      "json ->> 'type' IN (SELECT value FROM json_each(?))": query.types && JSON.stringify(query.types),
      'created > ?': created.gt,
      'created >= ?': created.gte,
      'created < ?': created.lt,
      'created <= ?': created.lte,
      'position < (SELECT position FROM objects WHERE id = ?)': after,
      'position > (SELECT position FROM objects WHERE id = ?)': before,
    }).filter((filter): filter is [string, string | number] => filter[1] !== undefined);
    const rows = this.database
      .prepare(
        `SELECT json FROM objects WHERE ${filters.map(([condition]) => condition).join(' AND ')}
         ORDER BY position ${before ? 'ASC' : 'DESC'} LIMIT ?`,
      )
      .all(...filters.map(([, value]) => value), limit + 1);
    const data = rows.slice(0, limit).map((row) => JSON.parse(String(row.json)) as Objects[Kind]);
    return { object: 'list', data: before ? data.reverse() : data, has_more: rows.length > limit, url };
  }

  /** Every match, oldest first. */
  all<Kind extends keyof Objects>(kind: Kind, query: Omit<ListQuery, 'limit'> = {}): Objects[Kind][] {
    return this.list(kind, '', { ...query, limit: Number.MAX_SAFE_INTEGER - 1 }).data.reverse();
  }

  /** A payment method that was detached, or used with no customer, cannot be used again. */
  markSpent(paymentMethodId: string): void {
    this.database.prepare('INSERT OR IGNORE INTO spent_payment_methods VALUES (?)').run(paymentMethodId);
  }

  isSpent(paymentMethodId: string): boolean {
    return (
      this.database.prepare('SELECT 1 FROM spent_payment_methods WHERE id = ?').get(paymentMethodId) !==
      undefined
    );
  }
}
