import { Injectable } from '@nestjs/common';
import { CarrierError, Carriers, INVENTORY } from '#carriers';
import { Accounts } from '#ledger';
import {
  Clock,
  Database,
  DAY_MS,
  findPage,
  found,
  Logger,
  MINUTE_MS,
  newId,
  type Page,
  type PageRequest,
  Refusal,
} from '#platform';
import { ownedBy, type TenantRef } from '#tenancy';
import type { AvailableNumber } from '../offers/available-number.js';
import { Offers } from '../offers/offers.js';
import { Claims, refuseNumbers } from './claims.js';
import { Reservation } from './reservation.js';

/** Well inside the 30 minutes for which Telnyx keeps a number. */
const RESERVED_FOR_MS = 15 * MINUTE_MS;
const MAX_RESERVED = 100;
/** For one tenant and one number, so that renewing cannot keep it from the others for ever. */
const MAX_MINUTES_A_DAY = 60;

@Injectable()
export class Reservations {
  constructor(
    private readonly db: Database,
    private readonly accounts: Accounts,
    private readonly offers: Offers,
    private readonly claims: Claims,
    private readonly carriers: Carriers,
    private readonly clock: Clock,
    private readonly log: Logger,
  ) {}

  /** Reserves all the numbers or none. One that the tenant has reserved already moves to the new reservation. */
  async create(tenant: TenantRef, e164s: readonly string[]): Promise<Reservation> {
    const { reservation, fromVendors } = await this.db.transaction(() => this.claim(tenant, e164s));
    if (fromVendors.length === 0) return reservation;

    const kept = await Promise.all(
      [...Map.groupBy(fromVendors, ({ carrierId }) => carrierId)].map(([carrierId, numbers]) =>
        this.reserveAt(carrierId, reservation, numbers),
      ),
    );
    const notGuaranteed = reservation.notGuaranteed.filter((e164) => !kept.flat().includes(e164));
    await this.db.repository(Reservation).update({ id: reservation.id }, { notGuaranteed });
    return { ...reservation, notGuaranteed };
  }

  async get(tenant: TenantRef, id: string): Promise<Reservation> {
    return found(
      await this.db.repository(Reservation).findOneBy({ ...ownedBy(tenant), id }),
      'reservation',
      id,
    );
  }

  list(tenant: TenantRef, page: PageRequest): Promise<Page<Reservation>> {
    return findPage(this.db.repository(Reservation), ownedBy(tenant), page);
  }

  /** Lets it expire now. */
  async cancel(tenant: TenantRef, id: string): Promise<void> {
    await this.get(tenant, id);
    await this.claims.drop(id);
    await this.db
      .sql`UPDATE number_reservations SET expires_at = least(expires_at, ${this.clock.now()}) WHERE id = ${id}`;
  }

  private async claim(
    tenant: TenantRef,
    e164s: readonly string[],
  ): Promise<{ reservation: Reservation; fromVendors: AvailableNumber[] }> {
    // The account's lock keeps simultaneous reservations within the limit.
    await this.accounts.lock(tenant);
    const numbers = await this.offers.secure(tenant, e164s, 'Nothing was reserved');
    await this.claims.unreserve(tenant, e164s);
    const others = await this.claims.count(tenant, 'reservation');
    if (others + e164s.length > MAX_RESERVED) {
      throw Refusal.invalid(
        'phone_numbers',
        `would make more than ${MAX_RESERVED} reserved numbers with the ${others} that you have; order some, or cancel a reservation`,
      );
    }

    const fromVendors = numbers.filter(({ carrierId }) => carrierId !== INVENTORY);
    const reservation = {
      id: newId('resv'),
      ...ownedBy(tenant),
      phoneNumbers: [...e164s],
      notGuaranteed: fromVendors.map(({ e164 }) => e164),
      createdAt: this.clock.now(),
      expiresAt: this.clock.fromNow(RESERVED_FOR_MS),
    };
    await this.spendTime(reservation);
    await this.db.repository(Reservation).insert(reservation);
    await this.claims.add(tenant, {
      kind: 'reservation',
      referenceId: reservation.id,
      e164s,
      expiresAt: reservation.expiresAt,
    });
    return { reservation, fromVendors };
  }

  /** A renewal spends only the time that it adds. A number's day starts when the tenant first reserves it. */
  private async spendTime({
    tenantId,
    livemode,
    phoneNumbers,
    createdAt,
    expiresAt,
  }: Reservation): Promise<void> {
    await this.db.sql`
      DELETE FROM number_reserved_time
      WHERE tenant_id = ${tenantId} AND livemode = ${livemode} AND counted_from <= ${this.clock.fromNow(-DAY_MS)}`;
    const overspent = await this.db.sql<{ e164: string }>`
      WITH spent AS (
        INSERT INTO number_reserved_time AS earlier (tenant_id, livemode, e164, counted_from, counted_until, total)
        SELECT ${tenantId}, ${livemode}, unnest(${phoneNumbers}::text[]), ${createdAt}, ${expiresAt},
               ${expiresAt}::timestamptz - ${createdAt}::timestamptz
        ON CONFLICT (tenant_id, livemode, e164) DO UPDATE
        SET counted_until = excluded.counted_until,
            total = earlier.total + (excluded.counted_until - greatest(earlier.counted_until, excluded.counted_from))
        RETURNING e164, total
      )
      SELECT e164 FROM spent WHERE total > make_interval(mins => ${MAX_MINUTES_A_DAY})`;
    if (overspent.length === 0) return;

    const obstacle = `would be reserved for you for more than ${MAX_MINUTES_A_DAY} minutes in a day`;
    const obstacles = new Map(overspent.map(({ e164 }) => [e164, obstacle]));
    throw refuseNumbers('Nothing was reserved', obstacles, 'You can still order what is on offer.');
  }

  /** The numbers that the vendor keeps for as long as the reservation lasts. */
  private async reserveAt(
    carrierId: string,
    reservation: Reservation,
    numbers: readonly AvailableNumber[],
  ): Promise<string[]> {
    try {
      const { reserving } = await this.carriers.get(carrierId);
      const kept = await reserving?.reserve(
        reservation.id,
        numbers.map(({ e164 }) => e164),
      );
      return [...(kept ?? [])].flatMap(([e164, until]) => (until >= reservation.expiresAt ? [e164] : []));
    } catch (error) {
      if (!(error instanceof CarrierError)) throw error;
      this.log.warn({ carrier_id: carrierId, detail: error.detail }, 'A carrier could not reserve numbers');
      return [];
    }
  }
}
