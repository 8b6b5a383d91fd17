import { Injectable } from '@nestjs/common';
import { CarrierError, Carriers, facetOf, type Registration } from '#carriers';
import { Events } from '#events';
import { PhoneNumbers } from '#numbers';
import { type Chore, Clock, Database, Logger, MINUTE_MS, SECOND_MS } from '#platform';
import { ownedBy, type TenantRef } from '#tenancy';
import { EmergencyAddress } from '../addresses/address.js';
import { EmergencyEndpoint, presentEndpoint } from './endpoint.js';

export const REGISTER_ENDPOINTS: Chore = { name: 'register-emergency-endpoints', everyMs: 5 * SECOND_MS };

const BATCH = 10;
const POLL_MS = 5 * SECOND_MS;
/** How long one process has an endpoint to itself, and so also the wait after a carrier's outage. */
const LEASE_MS = 2 * MINUTE_MS;

interface Due extends Pick<
  EmergencyEndpoint,
  keyof TenantRef | 'id' | 'phoneNumberId' | 'addressId' | 'registeredId' | 'status'
> {
  readonly revision: number;
  readonly deletedAt: Date | null;
}

/** Brings what the carriers have on file into line with the endpoints. */
@Injectable()
export class Registrar {
  constructor(
    private readonly db: Database,
    private readonly numbers: PhoneNumbers,
    private readonly carriers: Carriers,
    private readonly events: Events,
    private readonly clock: Clock,
    private readonly log: Logger,
  ) {}

  /** True if more are due. */
  async registerDue(): Promise<boolean> {
    const due = await this.db.sql<Due>`
      UPDATE emergency_endpoints SET sync_at = ${this.clock.fromNow(LEASE_MS)}
      WHERE id IN (SELECT id FROM emergency_endpoints WHERE sync_at <= ${this.clock.now()} LIMIT ${BATCH} FOR NO KEY UPDATE SKIP LOCKED)
      RETURNING *`;
    await Promise.all(
      due.map(async (endpoint) => {
        try {
          await this.record(endpoint, await this.step(endpoint));
        } catch (err) {
          const detail = err instanceof CarrierError ? err.detail : undefined;
          this.log.error(
            { err, detail, tenant_id: endpoint.tenantId },
            'An emergency address was not registered and will be tried again',
          );
        }
      }),
    );
    return due.length === BATCH;
  }

  private async step(due: Due): Promise<Registration> {
    const number = await this.numbers.get(due, due.phoneNumberId);
    const standing = await this.db.repository(EmergencyEndpoint).findOneBy({ phoneNumberId: number.id });
    // A released number takes its address with it, and a newer endpoint does its own registering.
    if (number.status !== 'active' || (standing && standing.id !== due.id)) return 'done';

    // A failed move may have cost the number its old address, which is then put back.
    const addressId = (due.status === 'failed' && due.registeredId) || due.addressId;
    const address = due.deletedAt
      ? null
      : await this.db.repository(EmergencyAddress).findOneByOrFail({ id: addressId });
    try {
      return await facetOf(await this.carriers.get(number.carrierId), 'emergency', number.e164).register(
        number,
        address,
      );
    } catch (error) {
      // Other refusals are about the operator's account, and say nothing against the address.
      if (error instanceof CarrierError && (error.status === 400 || error.status === 422)) return 'failed';
      throw error;
    }
  }

  /** Changes nothing if the tenant has changed the endpoint meanwhile. */
  private record(
    { id, revision, status: before, addressId, registeredId }: Due,
    outcome: Registration,
  ): Promise<void> {
    const restoring = before === 'failed';
    const status = restoring ? before : { done: 'active', under_way: 'pending', failed: 'failed' }[outcome];
    const goesOn = outcome === 'under_way' || (outcome === 'failed' && !restoring && registeredId !== null);
    const confirmedId = restoring
      ? outcome === 'failed'
        ? null
        : registeredId
      : outcome === 'done'
        ? addressId
        : registeredId;

    return this.db.transaction(async () => {
      const changed = await this.db.sql`
        UPDATE emergency_endpoints
        SET status = ${status}, registered_id = ${confirmedId}, sync_at = ${goesOn ? this.clock.fromNow(POLL_MS) : null}
        WHERE id = ${id} AND revision = ${revision} RETURNING true`;
      if (changed.length === 0 || outcome === 'under_way' || (restoring && outcome === 'done')) return;

      const endpoint = await this.db.repository(EmergencyEndpoint).findOneBy({ id });
      const type = outcome === 'done' ? 'emergency_endpoint.activated' : 'emergency_endpoint.failed';
      if (endpoint) await this.events.emit({ ...ownedBy(endpoint), type, data: presentEndpoint(endpoint) });
    });
  }
}
