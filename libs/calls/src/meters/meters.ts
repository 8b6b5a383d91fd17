import { Injectable } from '@nestjs/common';
import { Accounts, Holds, LowBalance, requireAvailable, smallest } from '#ledger';
import { PriceList } from '#plans';
import { Clock, Database, Logger, onlyRow, recordset } from '#platform';
import { requireActive, type TenantRef, Tenants } from '#tenancy';
import { dailyCapRefusal } from '../admission/quota-rules.js';
import { CreditControl } from '../credit/credit-control.js';
import { affordableSeconds, costOf, limitMsOf, type Meter, type Reading } from './meter.js';

/** A meter is covered this far ahead, and topped up again when half of that is left. */
const AHEAD_SECONDS = 60;

/** Holds credit for what is sold by the second, and charges for it once. An account is locked before its meters. */
@Injectable()
export class Meters {
  constructor(
    private readonly db: Database,
    private readonly prices: PriceList,
    private readonly accounts: Accounts,
    private readonly holds: Holds,
    private readonly credit: CreditControl,
    private readonly lowBalance: LowBalance,
    private readonly tenants: Tenants,
    private readonly clock: Clock,
    private readonly log: Logger,
  ) {}

  /**
   * Call in a transaction. Covers the first minute, or as much of it as the tenant can afford, and refuses if that
   * is less than a second. Resolves to the milliseconds for which it may run.
   */
  async open(tenant: TenantRef, id: string, service: Meter['service']): Promise<number> {
    const terms = await this.tenants.get(tenant.tenantId);
    requireActive(terms);
    const minute = await this.prices.chargeFor(tenant, { service, quantity: 60, referenceId: id });
    const price = { pricePerMinuteMicros: -minute.amountMicros };
    const isFree = price.pricePerMinuteMicros === 0n;

    const account = await this.accounts.lock(tenant);
    const underCapMicros = (await this.credit.leftUnderCap(account, terms.quota)) ?? account.availableMicros;
    if (!isFree) {
      requireAvailable(account, costOf(price, 1), `A ${service}`);
      if (underCapMicros < costOf(price, 1)) throw dailyCapRefusal();
    }
    const paidSeconds = affordableSeconds(
      price,
      AHEAD_SECONDS,
      smallest(account.availableMicros, underCapMicros),
    );
    await this.holds.open(account, id, costOf(price, paidSeconds));
    await this.lowBalance.warn([tenant]);
    const meters = await this.db.sql<Meter>`
      INSERT INTO meters (id, tenant_id, livemode, service, price_per_minute_micros, on_exhausted, paid_seconds, used_ms, alive_at)
      VALUES (${id}, ${tenant.tenantId}, ${tenant.livemode}, ${service}, ${price.pricePerMinuteMicros},
              ${isFree ? 'finish' : terms.onExhausted}, ${paidSeconds}, 0, ${this.clock.now()})
      RETURNING *`;
    return limitMsOf(onlyRow(meters));
  }

  /** Records that they are alive, and how far each has got. It waits for no lock. */
  async pulse(readings: readonly Reading[]): Promise<void> {
    if (readings.length === 0) return;
    await this.db.sql`
      UPDATE meters SET used_ms = "usedMs", alive_at = ${this.clock.now()}
      FROM json_to_recordset(${recordset(readings)}) AS reading (id id, "usedMs" integer)
      WHERE meters.id = reading.id AND meters.id IN (
        SELECT id FROM meters WHERE id = ANY(${readings.map(({ id }) => id)}::text[]) AND cost_micros IS NULL
        FOR NO KEY UPDATE SKIP LOCKED)`;
  }

  /** Extends the holds that are running short. Resolves to the milliseconds for which each may now run, by id. */
  async review(ids: readonly string[]): Promise<Map<string, number>> {
    if (ids.length === 0) return new Map();
    const read = (): Promise<Meter[]> =>
      this.db.sql`SELECT * FROM meters WHERE id = ANY(${ids}::text[]) AND cost_micros IS NULL`;
    const short = (await read()).filter(
      (meter) => meter.pricePerMinuteMicros > 0n && secondsLeft(meter) < AHEAD_SECONDS / 2,
    );
    for (const [tenantId, meters] of Map.groupBy(short, (meter) => meter.tenantId)) {
      await this.db
        .transaction(() => this.extend({ tenantId, livemode: true }, meters))
        .catch((err: unknown) =>
          this.log.warn({ err, tenant_id: tenantId }, 'Holds were not extended and will be tried again'),
        );
    }
    return new Map((await read()).map((meter) => [meter.id, limitMsOf(meter)]));
  }

  /** Call in a transaction. Replaces the hold with the charge, and resolves to that. A repeat changes nothing. */
  async close(tenant: TenantRef, { id, usedMs }: Reading): Promise<bigint> {
    await this.accounts.lock(tenant);
    const meter = onlyRow(await this.db.sql<Meter>`SELECT * FROM meters WHERE id = ${id} FOR NO KEY UPDATE`);
    if (meter.costMicros !== null) return meter.costMicros;
    // A timer that fires late must not bill a second past the limit.
    const billedMs = Math.min(usedMs, limitMsOf(meter));
    const quantity = Math.ceil(billedMs / 1000);
    const costMicros = costOf(meter, quantity);
    const charge = await this.prices.chargeFor(tenant, { service: meter.service, quantity, referenceId: id });
    await this.db.sql`UPDATE meters SET used_ms = ${billedMs}, cost_micros = ${costMicros} WHERE id = ${id}`;
    await this.holds.close([{ referenceId: id, charge: { ...charge, amountMicros: -costMicros } }]);
    return costMicros;
  }

  private async extend(tenant: TenantRef, short: readonly Meter[]): Promise<void> {
    // One tenant's busy account must not hold up the others.
    await this.db.sql`SET LOCAL lock_timeout = '2s'`;
    const account = await this.accounts.lock(tenant);
    const meters = await this.db.sql<Meter>`
      SELECT * FROM meters WHERE id = ANY(${short.map(({ id }) => id)}::text[]) AND cost_micros IS NULL FOR NO KEY UPDATE`;
    let micros = account.availableMicros;
    let underCapMicros = await this.credit.leftUnderCap(
      account,
      (await this.tenants.get(tenant.tenantId)).quota,
    );
    const extended = [];
    for (const meter of meters.sort((a, b) => secondsLeft(a) - secondsLeft(b))) {
      const heldMicros = costOf(meter, meter.paidSeconds);
      // One that is allowed to finish will spend the money whether or not it is held.
      const means = meter.onExhausted === 'hangup' ? smallest(micros, underCapMicros ?? micros) : micros;
      const paidSeconds = affordableSeconds(
        meter,
        Math.ceil(meter.usedMs / 1000) + AHEAD_SECONDS,
        heldMicros + means,
      );
      if (paidSeconds <= meter.paidSeconds) continue;
      const amountMicros = costOf(meter, paidSeconds);
      micros -= amountMicros - heldMicros;
      underCapMicros &&= underCapMicros - (amountMicros - heldMicros);
      extended.push({ referenceId: meter.id, amountMicros, paidSeconds });
    }
    if (extended.length === 0) return;
    await this.db.sql`
      UPDATE meters SET paid_seconds = "paidSeconds"
      FROM json_to_recordset(${recordset(extended)}) AS ("referenceId" id, "paidSeconds" integer) WHERE id = "referenceId"`;
    await this.holds.resize(account, extended);
    await this.lowBalance.warn([tenant]);
  }
}

function secondsLeft({ paidSeconds, usedMs }: Meter): number {
  return paidSeconds - usedMs / 1000;
}
