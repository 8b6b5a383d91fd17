import { Injectable } from '@nestjs/common';
import { Events, type EventType } from '#events';
import { Clock, Database, onlyRow } from '#platform';
import { ownedBy } from '#tenancy';
import { DeviceViews } from '../device-views.js';
import type { Device } from '../device.js';
import { presentRegistration, Registration } from './registration.js';

/** Why a registration began or ended, and the event that says so. */
const EVENTS = {
  registered: 'device.registered',
  answering_again: 'device.registered',
  unregistered: 'device.unregistered',
  replaced: 'device.unregistered',
  disabled: 'device.unregistered',
  deleted: 'device.unregistered',
  password_changed: 'device.unregistered',
  backend_removed: 'device.unregistered',
  expired: 'device.offline',
  connection_closed: 'device.offline',
  not_answering: 'device.offline',
  gateway_lost: 'device.offline',
} as const satisfies Record<string, EventType>;
type Reason = keyof typeof EVENTS;

/**
 * Devices' registrations, which every gateway shares. They change only while their device's row is locked, and
 * with their events, so each change is told once and in order however many gateways notice it.
 */
@Injectable()
export class Registrations {
  constructor(
    private readonly db: Database,
    private readonly views: DeviceViews,
    private readonly events: Events,
    private readonly clock: Clock,
  ) {}

  /** Where the device can be rung, newest first. */
  of(deviceId: string): Promise<{ contact: string; path: string }[]> {
    return this.db.sql`
      SELECT contact, path FROM sip_registrations
      WHERE device_id = ${deviceId} AND reachable AND expires_at > ${this.clock.now()} ORDER BY id DESC`;
  }

  /** Runs `work` in a transaction with the device locked, and gives it those of its registrations that have not expired. */
  locking<Result>(
    deviceId: string,
    work: (device: Device, current: Registration[]) => Promise<Result>,
  ): Promise<Result> {
    return this.db.transaction(async () => {
      const device = onlyRow(
        await this.db.sql<Device>`SELECT * FROM sip_devices WHERE id = ${deviceId} FOR NO KEY UPDATE`,
      );
      const all = await this.db.repository(Registration).find({ where: { deviceId }, order: { id: 'ASC' } });
      const now = this.clock.now();
      await this.drop(
        device,
        all.filter(({ expiresAt }) => expiresAt <= now),
        'expired',
      );
      return work(
        device,
        all.filter(({ expiresAt }) => expiresAt > now),
      );
    });
  }

  dropAll({ id }: Device, reason: Reason): Promise<void> {
    return this.locking(id, (device, current) => this.drop(device, current, reason));
  }

  /** Call inside `locking`, as for those below. The end of one that was unreachable has been told already. */
  async drop(device: Device, registrations: readonly Registration[], reason: Reason): Promise<void> {
    if (registrations.length === 0) return;
    await this.db.sql`DELETE FROM sip_registrations WHERE id = ANY(${registrations.map(({ id }) => id)})`;
    await this.tell(
      device,
      registrations.filter(({ reachable }) => reachable),
      reason,
    );
  }

  async mark(
    device: Device,
    registrations: readonly Registration[],
    reachable: boolean,
    reason: Reason,
  ): Promise<void> {
    const changed = registrations.filter((registration) => registration.reachable !== reachable);
    if (changed.length === 0) return;
    await this.db
      .sql`UPDATE sip_registrations SET reachable = ${reachable} WHERE id = ANY(${changed.map(({ id }) => id)})`;
    await this.tell(device, changed, reason);
  }

  async tell(device: Device, registrations: readonly Registration[], reason: Reason): Promise<void> {
    if (registrations.length === 0) return;
    const resource = await this.views.one(device);
    await this.events.emit(
      ...registrations.map((registration) => ({
        ...ownedBy(device),
        type: EVENTS[reason],
        data: { ...resource, registration: presentRegistration(registration), reason },
      })),
    );
  }
}
