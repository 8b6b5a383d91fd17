import { Injectable } from '@nestjs/common';
import { type Account, Accounts, Holds, LowBalance, requireAvailable, smallest, Totals } from '#ledger';
import { Allowances, type PlanTerms } from '#plans';
import { Clock, Database, monthOf, recordset } from '#platform';
import type { Quota, TenantRef } from '#tenancy';
import { leftToSpendToday } from '../admission/quota-rules.js';
import type { Leg } from '../records/call.js';
import { type Cover, extendCover, holdFor, NO_COVER } from './cover.js';

/** A leg is covered this far ahead, and topped up again when half of that is left. */
const AHEAD_SECONDS = 60;

/** Sets credit and included minutes aside for legs before they use them. */
@Injectable()
export class CreditControl {
  constructor(
    private readonly db: Database,
    private readonly accounts: Accounts,
    private readonly holds: Holds,
    private readonly totals: Totals,
    private readonly allowances: Allowances,
    private readonly lowBalance: LowBalance,
    private readonly clock: Clock,
  ) {}

  /**
   * Covers a new leg's first minute, or as much of it as the locked account can afford. Refuses the leg
   * if that is less than its first increment.
   */
  async coverFirstMinute(
    account: Account,
    leg: Leg,
    quota: Quota,
    plan: PlanTerms | undefined,
  ): Promise<Cover & Pick<Leg, 'allowanceMonth'>> {
    if (!leg.livemode) {
      await this.holds.open(account, leg.id, 0n);
      return { ...NO_COVER, allowanceMonth: null };
    }
    const included =
      plan !== undefined && plan.included_minutes > 0 && plan.included_countries.includes(leg.country);
    const allowanceMonth = included ? monthOf(leg.createdAt) : null;
    const ref = { tenantId: leg.tenantId, allowanceMonth };
    const book = await (included
      ? this.allowances.open(leg.tenantId, monthOf(leg.createdAt), plan.included_minutes)
      : this.allowances.load([]));
    const includedSeconds = book.left(ref);

    const leastMicros = holdFor(leg, { paidSeconds: leg.firstIncrementSeconds, includedSeconds });
    let micros = account.availableMicros;
    if (quota.daily_spend_cap_cents !== null) {
      const spentMicros = (await this.totals.usageToday(account)) + account.heldMicros;
      micros = smallest(micros, leftToSpendToday(quota.daily_spend_cap_cents, spentMicros, leastMicros));
    }
    requireAvailable(account, leastMicros, 'This call');

    const cover = extendCover(leg, NO_COVER, AHEAD_SECONDS, { micros, includedSeconds });
    book.draw(ref, cover.includedSeconds);
    await this.allowances.save(book);
    await this.holds.open(account, leg.id, holdFor(leg, cover));
    return { ...cover, allowanceMonth };
  }

  /** Extends the covers that are running short, as far as each tenant's credit goes. */
  async extend(legs: readonly Leg[]): Promise<void> {
    const now = this.clock.now();
    const short = legs.filter(
      (leg) => leg.livemode && leg.answeredAt && secondsLeft(leg, now) < AHEAD_SECONDS / 2,
    );
    for (const [tenantId, ownLegs] of Map.groupBy(short, (leg) => leg.tenantId)) {
      await this.db.transaction(() =>
        this.extendFor(
          { tenantId, livemode: true },
          ownLegs.map(({ id }) => id),
          now,
        ),
      );
    }
  }

  private async extendFor(tenant: TenantRef, legIds: readonly string[], now: Date): Promise<void> {
    // A leg that is locked is being ended. The others cannot end, and so be settled, until this commits.
    const legs = await this.db.sql<Leg>`
      SELECT * FROM legs WHERE id = ANY(${legIds}::text[]) AND ended_at IS NULL FOR NO KEY UPDATE SKIP LOCKED`;
    const account = await this.accounts.lock(tenant);
    const book = await this.allowances.load(legs);

    let micros = account.availableMicros;
    const extended = [];
    for (const leg of legs.sort((a, b) => secondsLeft(a, now) - secondsLeft(b, now))) {
      const wantedSeconds = Math.ceil(leg.paidSeconds - secondsLeft(leg, now)) + AHEAD_SECONDS;
      const { paidSeconds, includedSeconds } = extendCover(leg, leg, wantedSeconds, {
        micros,
        includedSeconds: book.left(leg),
      });
      if (paidSeconds === leg.paidSeconds) continue;

      const amountMicros = holdFor(leg, { paidSeconds, includedSeconds });
      micros -= amountMicros - holdFor(leg, leg);
      book.draw(leg, includedSeconds - leg.includedSeconds);
      extended.push({ referenceId: leg.id, amountMicros, paidSeconds, includedSeconds });
    }

    if (extended.length > 0) {
      await this.db.sql`
        UPDATE legs SET paid_seconds = "paidSeconds", included_seconds = "includedSeconds"
        FROM json_to_recordset(${recordset(extended)}) AS ("referenceId" id, "paidSeconds" integer, "includedSeconds" integer)
        WHERE id = "referenceId"`;
      await this.allowances.save(book);
      await this.holds.resize(account, extended);
    }
    await this.lowBalance.warn([tenant]);
  }
}

function secondsLeft({ answeredAt, paidSeconds }: Leg, now: Date): number {
  return paidSeconds - (now.getTime() - (answeredAt ?? now).getTime()) / 1000;
}
