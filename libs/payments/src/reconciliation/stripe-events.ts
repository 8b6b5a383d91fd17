import { Injectable } from '@nestjs/common';
import { Clock, Database, DAY_MS, MINUTE_MS, Outbox } from '#platform';
import type { Notice } from '../stripe/event-api.js';
import type { StripeAccount } from '../stripe/stripe-account.js';
import { StripeAccounts } from '../stripe/stripe-accounts.js';
import { type PaymentToSync, SYNC_PAYMENT } from './jobs.js';

const READ_EVERY_MS = 5 * MINUTE_MS;
/** An event can join the list a little after the time that it bears. */
const OVERLAP_SECONDS = 600;
/** Stripe lists events for 30 days. */
const LISTED_FOR_MS = 29 * DAY_MS;
const REMEMBERED_FOR_MS = 7 * DAY_MS;

interface Cursor {
  readonly readUntil: bigint | null;
  readonly readAt: Date;
}

/**
 * Hears of changes at Stripe in two ways: by webhook, and by reading its list of events. An event only
 * says which payment to ask about, so it does not matter if it comes twice, late or out of order.
 */
@Injectable()
export class StripeEvents {
  constructor(
    private readonly db: Database,
    private readonly stripe: StripeAccounts,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  async takeWebhook(rawBody: Buffer, signature: string): Promise<void> {
    await this.take(this.stripe.verify(rawBody, signature));
  }

  /** Takes the events whose webhooks never came, from each account that is due to be read. */
  async readMissed(): Promise<void> {
    const failures: unknown[] = [];
    for (const livemode of [true, false]) {
      const stripe = this.stripe.find({ livemode });
      if (stripe) await this.read(stripe, livemode).catch((error: unknown) => failures.push(error));
    }
    if (failures.length > 0) throw new AggregateError(failures, "Stripe's events could not be read");
  }

  private async read(stripe: StripeAccount, livemode: boolean): Promise<void> {
    const { realm } = stripe;
    const startedAt = this.clock.now();
    const cursor = await this.claim(livemode, realm);
    if (!cursor) return;

    let newest = Number(cursor.readUntil ?? 0);
    await stripe.events.forEachSince(Math.max(newest - OVERLAP_SECONDS, 0), (notice) => {
      newest = Math.max(newest, notice.created);
      return this.take(notice);
    });
    if (cursor.readAt < this.clock.fromNow(-LISTED_FOR_MS)) {
      // Events may have expired unread, so every payment is asked about.
      await this.db
        .sql`UPDATE payments SET reconcile_at = ${startedAt} WHERE livemode = ${livemode} AND realm = ${realm}`;
    }
    await this.db.sql`
      UPDATE stripe_event_cursors SET read_until = greatest(read_until, ${newest}), read_at = ${startedAt}
      WHERE livemode = ${livemode} AND realm = ${realm}`;
    await this.db.sql`DELETE FROM stripe_events WHERE taken_at < ${this.clock.fromNow(-REMEMBERED_FOR_MS)}`;
  }

  /** The turn to read, for one process in each period. An account that has taken no payment is never read. */
  private async claim(livemode: boolean, realm: string): Promise<Cursor | undefined> {
    const [cursor] = await this.db.sql<Cursor>`
      INSERT INTO stripe_event_cursors AS known (livemode, realm, read_at, due_at)
      SELECT livemode, realm, created_at, ${this.clock.fromNow(READ_EVERY_MS)} FROM payments
      WHERE livemode = ${livemode} AND realm = ${realm} ORDER BY id LIMIT 1
      ON CONFLICT (livemode, realm) DO UPDATE SET due_at = excluded.due_at WHERE known.due_at <= ${this.clock.now()}
      RETURNING read_until, read_at`;
    return cursor;
  }

  /**
   * An event about something that is not ours is dropped. So is one about a refund or dispute of an
   * intent we have not recorded yet: the sync that follows that intent's success will list it.
   */
  private async take({ eventId, paymentId, intentId }: Notice): Promise<void> {
    if (paymentId === undefined && intentId === undefined) return;
    await this.db.transaction(async () => {
      const [payment] = await this.db.sql<PaymentToSync>`
        WITH payment AS (
          SELECT id AS payment_id FROM payments WHERE id = ${paymentId} OR stripe_payment_intent_id = ${intentId}
        ),
        fresh AS (
          INSERT INTO stripe_events (id, taken_at) SELECT ${eventId}, ${this.clock.now()} FROM payment
          ON CONFLICT DO NOTHING RETURNING id
        )
        SELECT payment_id FROM payment, fresh`;
      if (payment) await this.outbox.add(SYNC_PAYMENT, payment);
    });
  }
}
