import { onTestFinished } from 'vitest';
import { CarrierAccounts, type Carrier, Carriers, type VendorConfig } from '#carriers';
import { planAddresses, urlOf } from '../../../apps/cli/src/local-mode/addresses.js';
import type { Domain } from '../domain.js';
import type { Stack } from '../stack.js';
import { operator } from '../tenants.js';
import { TelnyxServer } from './telnyx.js';
import { TwilioServer } from './twilio.js';
import type { Vendor } from './vendor.js';

export const VENDORS = [
  ['Telnyx', TelnyxServer],
  ['Twilio', TwilioServer],
] as const;

// Tests connect carriers only through these two, which always give the local server's address.

/** Connects a started server to a stack, and disables it when the test ends. Resolves to the carrier as the API shows it. */
export async function connectToStack(stack: Stack, vendor: Vendor, changes: object = {}): Promise<any> {
  const callbacks = urlOf(planAddresses({ host: '127.0.0.1', port: stack.port }).carrierCallbacks);
  const admin = operator(stack);
  const carrier = await admin.post(
    '/admin/v1/carriers',
    vendor.connection({ callback_base_url: callbacks, ...changes }),
  );
  onTestFinished(async () => {
    await admin.send('PATCH', `/admin/v1/carriers/${carrier.id}`, { enabled: false });
  });
  return carrier;
}

/** The same for the domain services. A reply is waited for for two seconds. */
export async function connectToDomain(
  { get }: Domain,
  vendor: TelnyxServer | TwilioServer,
  changes: Record<string, string | null> = {},
): Promise<Carrier> {
  // Loading an SDK blocks this thread, which would use up the time of a request that is under way.
  await Promise.all([import('telnyx'), import('twilio')]);
  const settings = {
    name: 'Local',
    baseUrl: vendor.url,
    timeoutSecs: 2,
    callbackBaseUrl: 'http://127.0.0.1:9',
  };
  const { id } = await get(CarrierAccounts).connect({ ...configOf(vendor), ...changes }, settings);
  onTestFinished(async () => {
    await get(CarrierAccounts).update(id, { enabled: false });
  });
  return get(Carriers).get(id);
}

function configOf(vendor: TelnyxServer | TwilioServer): VendorConfig {
  if (vendor instanceof TelnyxServer) {
    const { connection_id: connectionId, messaging_profile_id: messagingProfileId } = vendor.account.telnyx;
    return {
      kind: 'telnyx',
      apiKey: vendor.apiKey,
      publicKey: vendor.publicKey,
      connectionId,
      messagingProfileId,
    };
  }
  const { trunk_sid: trunkSid, messaging_service_sid: messagingServiceSid } = vendor.account.twilio;
  return {
    kind: 'twilio',
    accountSid: vendor.accountSid,
    authToken: vendor.authToken,
    trunkSid,
    messagingServiceSid,
  };
}
