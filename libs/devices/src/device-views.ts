import { Injectable } from '@nestjs/common';
import { Clock, Database, mapPage, type Page } from '#platform';
import { type DeviceResource, presentDevice } from './device-resource.js';
import type { Device } from './device.js';
import type { Registration } from './registrations/registration.js';

/** Shows devices with what other tables know of them. */
@Injectable()
export class DeviceViews {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  async one(device: Device): Promise<DeviceResource> {
    return (await this.presenterOf([device]))(device);
  }

  async page(page: Page<Device>): Promise<Page<DeviceResource>> {
    return mapPage(page, await this.presenterOf(page.data));
  }

  private async presenterOf(devices: readonly Device[]): Promise<(device: Device) => DeviceResource> {
    const now = this.clock.now();
    const registrations = await this.db.sql<Registration>`
      SELECT * FROM sip_registrations
      WHERE device_id = ANY(${devices.map(({ id }) => id)}) AND reachable AND expires_at > ${now} ORDER BY id DESC`;
    const servers = await this.db.sql<{ uri: string }>`
      SELECT DISTINCT unnest(uris) AS uri FROM sip_registrars WHERE alive_until > ${now} ORDER BY uri`;
    const byDevice = Map.groupBy(registrations, ({ deviceId }) => deviceId);
    const uris = servers.map(({ uri }) => uri);
    return (device) => presentDevice(device, byDevice.get(device.id) ?? [], uris);
  }
}
