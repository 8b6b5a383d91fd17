import { Injectable } from '@nestjs/common';
import { Clock, Database, recordset, SECOND_MS } from '#platform';
import type { Flow } from '#sip';
import type { Device } from '../device.js';
import type { RegistrarGateway } from './registrar.js';
import type { Registration } from './registration.js';
import { Registrations } from './registrations.js';

export const RENEW_EVERY_MS = 5 * SECOND_MS;
/** Long enough for a gateway to restart without its phones going offline. */
const LEASE_MS = 30 * SECOND_MS;
const SWEEP_BATCH = 100;

export interface HeldFlow extends Flow {
  /** Whether all of its registrations are. */
  readonly reachable: boolean;
}

/** What becomes of registrations between one REGISTER and the next. */
@Injectable()
export class Presence {
  constructor(
    private readonly db: Database,
    private readonly registrations: Registrations,
    private readonly clock: Clock,
  ) {}

  /** Says that the gateway is alive. If it stops saying so, its phones go offline. */
  async renew({ id, uris }: RegistrarGateway): Promise<void> {
    await this.db.sql`
      INSERT INTO sip_registrars (gateway_id, uris, alive_until) VALUES (${id}, ${uris}, ${this.clock.fromNow(LEASE_MS)})
      ON CONFLICT (gateway_id) DO UPDATE SET alive_until = excluded.alive_until`;
  }

  /** Takes over what an earlier gateway on the same address held. A NAT cannot tell the two apart. */
  async inherit(gateway: RegistrarGateway): Promise<void> {
    const left = await this.db.sql<Flow & { id: string }>`
      SELECT id, transport, address, port FROM sip_registrations
      WHERE gateway_address = ${gateway.address} AND gateway_id <> ${gateway.id}`;
    await this.db.sql`
      UPDATE sip_registrations registration SET gateway_id = ${gateway.id}, path = heir.path
      FROM json_to_recordset(${recordset(left.map((flow) => ({ id: flow.id, path: gateway.pathTo(flow) })))})
        AS heir (id text, path text)
      WHERE registration.id = heir.id AND gateway_address = ${gateway.address} AND gateway_id <> ${gateway.id}`;
  }

  /** In an order that changes little, so that each flow's turn comes round evenly. */
  flowsOf(gatewayId: string): Promise<HeldFlow[]> {
    return this.db.sql`
      SELECT transport, address, port, bool_and(reachable) AS reachable FROM sip_registrations
      WHERE gateway_id = ${gatewayId} AND expires_at > ${this.clock.now()}
      GROUP BY transport, address, port ORDER BY min(id)`;
  }

  closed(gatewayId: string, flow: Flow): Promise<void> {
    return this.onFlow(gatewayId, flow, (device, held) =>
      this.registrations.drop(device, held, 'connection_closed'),
    );
  }

  /** Its registrations are kept until they expire, in case it answers again. */
  silent(gatewayId: string, flow: Flow): Promise<void> {
    return this.onFlow(gatewayId, flow, (device, held) =>
      this.registrations.mark(device, held, false, 'not_answering'),
    );
  }

  answered(gatewayId: string, flow: Flow): Promise<void> {
    return this.onFlow(gatewayId, flow, (device, held) =>
      this.registrations.mark(device, held, true, 'answering_again'),
    );
  }

  /** Ends a batch of the registrations that have expired or lost their gateway. True if there may be more. */
  async sweep(): Promise<boolean> {
    const now = this.clock.now();
    await this.db.sql`DELETE FROM sip_registrars WHERE alive_until <= ${now}`;
    const due = await this.db.sql<{ deviceId: string }>`
      SELECT DISTINCT device_id FROM sip_registrations
      WHERE expires_at <= ${now} OR (reachable AND gateway_id NOT IN (SELECT gateway_id FROM sip_registrars))
      LIMIT ${SWEEP_BATCH}`;
    for (const { deviceId } of due) {
      await this.registrations.locking(deviceId, async (device, current) => {
        const alive = await this.db.sql<{ gatewayId: string }>`SELECT gateway_id FROM sip_registrars`;
        const lost = current.filter((one) => !alive.some(({ gatewayId }) => gatewayId === one.gatewayId));
        await this.registrations.mark(device, lost, false, 'gateway_lost');
      });
    }
    return due.length === SWEEP_BATCH;
  }

  /** One flow may carry several devices: the lines of a phone, or the phones behind a proxy. */
  private async onFlow(
    gatewayId: string,
    { transport, address, port }: Flow,
    change: (device: Device, held: Registration[]) => Promise<void>,
  ): Promise<void> {
    const devices = await this.db.sql<{ deviceId: string }>`
      SELECT DISTINCT device_id FROM sip_registrations
      WHERE gateway_id = ${gatewayId} AND address = ${address} AND port = ${port} AND transport = ${transport}`;
    const isHeld = (one: Registration): boolean =>
      one.gatewayId === gatewayId &&
      one.address === address &&
      one.port === port &&
      one.transport === transport;
    for (const { deviceId } of devices) {
      await this.registrations.locking(deviceId, (device, current) => change(device, current.filter(isHeld)));
    }
  }
}
