import type { DatabaseSync } from 'node:sqlite';
import type Stripe from 'stripe';
import { atomically } from '../state/database.js';
import { ObjectStore } from '../state/object-store.js';
import type { Webhooks } from '../webhooks.js';
import type { Context } from './endpoint.js';
import { ApiError } from './errors.js';
import type { Reply } from './idempotency.js';

/** The one Stripe account that the stand-in holds. */
export class Account {
  readonly #objects: ObjectStore;

  constructor(
    private readonly database: DatabaseSync,
    private readonly webhooks: Webhooks,
  ) {
    this.#objects = new ObjectStore(database);
  }

  /** Runs one request's work, so that its changes and their events are committed together. */
  transact<T>(origin: string, request: Stripe.Event.Request, work: (context: Context) => T): T {
    return atomically(this.database, () =>
      work({
        objects: this.#objects,
        origin,
        emit: (type, object, previous) => {
          this.#objects.save(this.webhooks.enqueue(type, { object, previous_attributes: previous }, request));
        },
      }),
    );
  }

  /** As `transact`, with refusals as replies. A decline is an attempt that happened, so its changes are kept. */
  answer(origin: string, request: Stripe.Event.Request, work: (context: Context) => object): Reply {
    try {
      return this.transact(origin, request, (context) => {
        try {
          return { status: 200, body: work(context) };
        } catch (error) {
          if (error instanceof ApiError && error.body.type === 'card_error') return refusal(error);
          throw error;
        }
      });
    } catch (error) {
      if (error instanceof ApiError) return refusal(error);
      throw error;
    }
  }
}

function refusal({ status, body }: ApiError): Reply {
  return { status, body: { error: body } };
}
