import { randomUUID } from 'node:crypto';
import { telnyxError, TelnyxServer } from './telnyx.js';
import { twilioError, type TwilioServer } from './twilio.js';

/** The vendors' validation refuses this street at once. */
export const UNKNOWN_STREET = '1 Nowhere Rd';
/** They take this one, and its registration fails later. */
export const UNSERVED_STREET = '2 Remote Trail';

/** A vendor's emergency addresses. A change is under way until `finish` is called. */
export class EmergencyDesk {
  readonly addresses: { id: string; reference: string; street: string }[] = [];
  private readonly numbers = new Map<string, { addressId: string | null; busy: boolean }>();

  constructor(vendor: TelnyxServer | TwilioServer) {
    if (vendor instanceof TelnyxServer) this.serveTelnyx(vendor);
    else this.serveTwilio(vendor);
  }

  finish(): void {
    for (const number of this.numbers.values()) number.busy = false;
  }

  streetOf(e164: string): string | undefined {
    return this.addresses.find(({ id }) => id === this.numbers.get(e164)?.addressId)?.street;
  }

  private stateOf(e164: string) {
    const { addressId = null, busy = false } = this.numbers.get(e164) ?? {};
    const settled = this.streetOf(e164) === UNSERVED_STREET ? 'failed' : 'on';
    return { addressId, state: addressId ? (busy ? 'adding' : settled) : busy ? 'removing' : 'off' } as const;
  }

  private add(id: string, reference: string, street: string): string {
    this.addresses.push({ id, reference, street });
    return id;
  }

  private serveTelnyx(telnyx: TelnyxServer): void {
    const statuses = {
      adding: 'provisioning',
      on: 'active',
      failed: 'provisioning-failed',
      removing: 'deprovisioning',
      off: 'disabled',
    };
    telnyx.route('GET /v2/addresses', (request) => {
      const found = this.addresses.filter(
        ({ reference }) => reference === request.query.get('filter[customer_reference][eq]'),
      );
      return telnyx.page(
        request,
        found.map(({ id, reference }) => ({ id, customer_reference: reference })),
      );
    });
    telnyx.route('POST /v2/addresses', ({ body }) =>
      body.street_address === UNKNOWN_STREET || !body.business_name
        ? telnyxError(422, '10015', 'The address is not valid')
        : [200, { data: { id: this.add(randomUUID(), body.customer_reference, body.street_address) } }],
    );
    telnyx.onHeld('GET /v2/phone_numbers/:id', ({ id, listing }) => {
      const { addressId, state } = this.stateOf(listing.e164);
      return [
        200,
        { data: { id, emergency_address_id: addressId ?? '', emergency_status: statuses[state] } },
      ];
    });
    telnyx.onHeld('POST /v2/phone_numbers/:id/actions/enable_emergency', ({ id, listing }, { body }) => {
      this.numbers.set(listing.e164, {
        addressId: body.emergency_enabled ? body.emergency_address_id : null,
        busy: true,
      });
      return [202, { data: { id } }];
    });
  }

  private serveTwilio(twilio: TwilioServer): void {
    const statuses = {
      adding: 'pending-registration',
      on: 'registered',
      failed: 'registration-failure',
      removing: 'pending-unregistration',
      off: 'unregistered',
    };
    const number = `${twilio.root}/IncomingPhoneNumbers/:sid.json`;
    twilio.route(`GET ${twilio.root}/Addresses.json`, (request) => {
      const found = this.addresses.filter(({ reference }) => reference === request.query.get('FriendlyName'));
      return twilio.page(
        request,
        'addresses',
        found.map(({ id }) => ({ sid: id })),
      );
    });
    twilio.route(`POST ${twilio.root}/Addresses.json`, ({ body }) =>
      body.Street === UNKNOWN_STREET || body.EmergencyEnabled !== 'true'
        ? twilioError(400, 21628, 'The address cannot be validated')
        : [201, { sid: this.add(`AD${randomUUID().replaceAll('-', '')}`, body.FriendlyName, body.Street) }],
    );
    twilio.onHeld(`GET ${number}`, ({ sid, listing }) => {
      const { addressId, state } = this.stateOf(listing.e164);
      return [200, { sid, emergency_address_sid: addressId, emergency_address_status: statuses[state] }];
    });
    twilio.onHeld(`DELETE ${number}`, ({ listing }) => {
      if (this.stateOf(listing.e164).state !== 'off')
        return twilioError(400, 20001, 'Remove the emergency address first');
      twilio.held.delete(listing.e164);
      return [204];
    });
    twilio.onHeld(`POST ${number}`, ({ sid, listing }, { body }) => {
      if (body.EmergencyAddressSid && this.stateOf(listing.e164).state !== 'off') {
        return twilioError(400, 20001, 'Remove the emergency address first');
      }
      this.numbers.set(listing.e164, { addressId: body.EmergencyAddressSid || null, busy: true });
      return [200, { sid }];
    });
  }
}
