import type { CnamListing, Messaging } from '../facets/number-settings.js';
import { idOf } from './held-numbers.js';
import type { TelnyxApi } from './telnyx-api.js';

export function telnyxCnamListing(api: TelnyxApi): CnamListing {
  return {
    async list(number, name) {
      const id = await idOf(api, number);
      const listing = { cnam_listing_enabled: name !== null, cnam_listing_details: name ?? undefined };
      await api.call((client) => client.phoneNumbers.voice.update(id, { cnam_listing: listing }));
    },
  };
}

/** A number has messaging while it is in a messaging profile. An empty id takes it out. */
export function telnyxMessaging(api: TelnyxApi): Messaging | undefined {
  const profileId = api.config.messagingProfileId;
  if (profileId === null) return undefined;
  return {
    async set(number, enabled) {
      const id = await idOf(api, number);
      await api.call((client) =>
        client.phoneNumbers.messaging.update(id, { messaging_profile_id: enabled ? profileId : '' }),
      );
    },
  };
}
