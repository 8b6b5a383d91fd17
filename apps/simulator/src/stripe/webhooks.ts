import { createHmac } from 'node:crypto';
import http from 'node:http';
import https from 'node:https';
import type { DatabaseSync } from 'node:sqlite';
import type Stripe from 'stripe';
import { newId, unixTime } from './state/ids.js';

export interface WebhookEndpoint {
  readonly url: string;
  readonly secret: string;
}

interface Delivery {
  readonly id: string;
  readonly payload: string;
  readonly failures: number;
  readonly created_at_ms: number;
  readonly due_at_ms: number;
}

/** The type fails to compile when an upgrade of the SDK moves the version. */
const API_VERSION: typeof Stripe.API_VERSION = '2026-12-16.endive';

const TIMEOUT_MS = 10_000;
// Stripe also tries for three days, but waits hours between tries. Someone working locally should not.
const FIRST_RETRY_MS = 500;
const LONGEST_RETRY_MS = 60_000;
const GIVE_UP_MS = 3 * 24 * 60 * 60 * 1000;

/** Delivers each event at least once. One that fails does not hold back the rest, so order is not kept. */
export class Webhooks {
  readonly #stopping = new AbortController();
  #timer: NodeJS.Timeout | undefined;
  #delivering: Promise<void> | undefined;

  constructor(
    private readonly database: DatabaseSync,
    private readonly endpoint: WebhookEndpoint,
    private readonly onError: (error: Error) => void,
  ) {}

  /** Takes up the deliveries that an earlier run left. */
  start(): void {
    this.#wakeIn(0);
  }

  /** Makes an event. Call it inside the transaction that made the change; nothing is sent before that has ended. */
  enqueue(type: Stripe.Event.Type, data: Stripe.Event.Data, cause: Stripe.Event.Request): Stripe.EventBase {
    const event: Stripe.EventBase = {
      id: newId('evt'),
      object: 'event',
      api_version: API_VERSION,
      created: unixTime(),
      data,
      livemode: false,
      pending_webhooks: 1,
      request: cause,
      type,
    };
    // Indented, as Stripe's are: a receiver that checks the signature of re-serialised JSON must fail here too.
    this.database
      .prepare('INSERT INTO deliveries (id, payload, created_at_ms, due_at_ms) VALUES (?, ?, ?, ?)')
      .run(event.id, JSON.stringify(event, null, 2), Date.now(), Date.now());
    if (!this.#delivering) this.#wakeIn(0);
    return event;
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    clearTimeout(this.#timer);
    await this.#delivering;
  }

  #wakeIn(delayMs: number): void {
    clearTimeout(this.#timer);
    if (this.#stopping.signal.aborted) return;
    this.#timer = setTimeout(() => {
      this.#delivering = this.#deliverNext()
        .catch((error: unknown) => {
          this.onError(
            new Error('The Stripe stand-in could not read or update its webhooks', { cause: error }),
          );
          return LONGEST_RETRY_MS;
        })
        .then((waitMs) => {
          this.#delivering = undefined;
          if (waitMs !== undefined) this.#wakeIn(waitMs);
        });
    }, delayMs);
  }

  /** Resolves to how long to wait before looking again, or to nothing when no delivery is left. */
  async #deliverNext(): Promise<number | undefined> {
    const next = this.database.prepare('SELECT * FROM deliveries ORDER BY due_at_ms, rowid LIMIT 1').get() as
      Delivery | undefined;
    if (!next) return undefined;
    if (next.due_at_ms > Date.now()) return next.due_at_ms - Date.now();

    const delivered = await this.#post(next.payload);
    const expired =
      !delivered && !this.#stopping.signal.aborted && Date.now() - next.created_at_ms > GIVE_UP_MS;
    if (delivered || expired) this.database.prepare('DELETE FROM deliveries WHERE id = ?').run(next.id);
    else {
      this.database
        .prepare('UPDATE deliveries SET failures = failures + 1, due_at_ms = ? WHERE id = ?')
        .run(Date.now() + Math.min(FIRST_RETRY_MS * 2 ** next.failures, LONGEST_RETRY_MS), next.id);
    }
    if (expired)
      this.onError(new Error(`The Stripe stand-in gave up sending ${next.id} to ${this.endpoint.url}`));
    return 0;
  }

  /** Each try is signed anew, or a late one would be refused as stale. */
  #post(payload: string): Promise<boolean> {
    const time = unixTime();
    const signature = createHmac('sha256', this.endpoint.secret).update(`${time}.${payload}`).digest('hex');
    const url = new URL(this.endpoint.url);
    const options = {
      method: 'POST',
      headers: {
        'content-type': 'application/json; charset=utf-8',
        'stripe-signature': `t=${time},v1=${signature}`,
      },
      agent: false,
      timeout: TIMEOUT_MS,
      signal: this.#stopping.signal,
    };
    return new Promise((resolve) => {
      const request = (url.protocol === 'https:' ? https : http).request(url, options, (response) => {
        const { statusCode = 0 } = response.resume();
        resolve(statusCode >= 200 && statusCode < 300);
      });
      // A receiver that is down or slow is retried like one that refuses.
      request.on('timeout', () => request.destroy(new Error('No reply in time')));
      request.on('error', () => resolve(false));
      request.end(payload);
    });
  }
}
