import { Injectable } from '@nestjs/common';
import { Clock, Database } from '#platform';

@Injectable()
export class Registrations {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  /** Where the device can be rung, newest first. */
  of(deviceId: string): Promise<{ contact: string; path: string }[]> {
    return this.db.sql`
      SELECT contact, path FROM sip_registrations
      WHERE device_id = ${deviceId} AND reachable AND expires_at > ${this.clock.now()} ORDER BY id DESC`;
  }
}
