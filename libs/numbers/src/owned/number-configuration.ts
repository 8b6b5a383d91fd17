import { Injectable } from '@nestjs/common';
import { CarrierError, Carriers, facetOf, INVENTORY } from '#carriers';
import { Database, given, Logger, MINUTE_MS, Refusal } from '#platform';
import { Connections, type TenantRef } from '#tenancy';
import { CarrierTasks } from '../upstream/carrier-tasks.js';
import { isListable, PhoneNumber } from './phone-number.js';
import { PhoneNumbers, requireActivated } from './phone-numbers.js';

/** Longer than the requests of one change can take. */
const REPAIR_AFTER_MS = 3 * MINUTE_MS;

type Changes = Partial<
  Pick<
    PhoneNumber,
    | 'connectionId'
    | 'customerReference'
    | 'inbound'
    | 'cnamLookupEnabled'
    | 'cnamDisplayName'
    | 'techPrefixEnabled'
    | 'inboundCallScreening'
    | 'messagingEnabled'
  >
>;

@Injectable()
export class NumberConfiguration {
  constructor(
    private readonly db: Database,
    private readonly numbers: PhoneNumbers,
    private readonly connections: Connections,
    private readonly carriers: Carriers,
    private readonly tasks: CarrierTasks,
    private readonly log: Logger,
  ) {}

  /** What the carrier must know is told to it first, so a change that is stored has its effect. */
  async change(tenant: TenantRef, id: string, changes: Changes): Promise<PhoneNumber> {
    const number = await this.numbers.get(tenant, id);
    requireConfigurable(number);
    requireEffective(number, changes);
    if (changes.connectionId) await this.connections.get(tenant, changes.connectionId);

    const { requests, cnamListed } = await this.carrierRequests(number, changes);
    // If this stops halfway, the task later sets the carrier back to what is stored.
    const task = requests.length > 0 ? await this.tasks.open(id, REPAIR_AFTER_MS) : undefined;
    try {
      for (const request of requests) await request();
    } catch (error) {
      if (error instanceof CarrierError) {
        this.log.warn(
          { number_id: id, carrier_id: number.carrierId, detail: error.detail },
          'A carrier did not take a setting',
        );
      }
      throw error;
    }

    await this.db
      .repository(PhoneNumber)
      .update({ id, status: 'active' }, { id, ...given({ ...changes, cnamListed }) });
    // After other work, or beside another change, the carrier may have heard things in another order.
    if (task?.revision === 1) await this.tasks.finish(task);
    const changed = await this.numbers.get(tenant, id);
    requireConfigurable(changed);
    return changed;
  }

  private async carrierRequests(
    number: PhoneNumber,
    { cnamDisplayName: name, messagingEnabled }: Changes,
  ): Promise<{ requests: (() => Promise<void>)[]; cnamListed?: boolean }> {
    if (!number.livemode || number.carrierId === INVENTORY) return { requests: [] };
    const carrier = await this.carriers.get(number.carrierId);
    const requests = [];
    if (messagingEnabled !== undefined && messagingEnabled !== number.messagingEnabled) {
      const messaging = messagingEnabled ? facetOf(carrier, 'messaging', number.e164) : carrier.messaging;
      if (messaging) requests.push(() => messaging.set(number, messagingEnabled));
    }
    const listing = isListable(number) ? carrier.cnamListing : undefined;
    if (name === undefined || !listing) return { requests };
    return { requests: [...requests, () => listing.list(number, name)], cnamListed: name !== null };
  }
}

function requireConfigurable(number: PhoneNumber): void {
  requireActivated(number);
  if (number.status === 'active') return;
  throw new Refusal(
    'number_unavailable',
    `${number.e164} is ${number.status}, and cannot be changed. Order a number.`,
  );
}

function requireEffective({ e164, capabilities }: PhoneNumber, changes: Changes): void {
  if (changes.messagingEnabled && !capabilities.includes('sms')) {
    throw Refusal.invalid('messaging_enabled', `needs the sms capability, which ${e164} lacks`);
  }
  const forCalls = {
    inbound: changes.inbound && changes.inbound.type !== 'api',
    cnam_lookup_enabled: changes.cnamLookupEnabled,
    cnam_display_name: changes.cnamDisplayName,
    tech_prefix_enabled: changes.techPrefixEnabled,
    inbound_call_screening: changes.inboundCallScreening && changes.inboundCallScreening !== 'disabled',
  };
  const [field] = Object.entries(forCalls).find(([, isOn]) => isOn) ?? [];
  if (field && !capabilities.includes('voice'))
    throw Refusal.invalid(field, `needs the voice capability, which ${e164} lacks`);
}
