import { createHmac } from 'node:crypto';
import { z } from 'zod';
import { SECOND_MS, Timestamp } from '#platform';
import type { IceSettings } from './ice.settings.js';

export const IceServersResource = z
  .object({
    ice_servers: z
      .array(
        z.object({
          urls: z.array(z.string()),
          username: z.string().optional(),
          credential: z.string().optional(),
        }),
      )
      .meta({ description: 'For `iceServers` in an `RTCPeerConnection`. Empty if the operator has none.' }),
    expires_at: Timestamp.nullable().meta({ description: 'Of the TURN credentials, if there are any.' }),
  })
  .meta({ id: 'IceServers' });
export type IceServersResource = z.infer<typeof IceServersResource>;

/**
 * TURN credentials are those of draft-uberti-behave-turn-rest-00 §2.2, which the TURN server checks with the shared
 * secret alone. The name carries the tenant's id into that server's log.
 */
export function iceServersFor(tenantId: string, settings: IceSettings, now: Date): IceServersResource {
  const { stunUrls, turnUrls, turnSecret, turnLifetimeMs } = settings;
  const stun = stunUrls.length > 0 ? [{ urls: stunUrls }] : [];
  if (turnUrls.length === 0) return { ice_servers: stun, expires_at: null };
  const expirySecs = Math.floor((now.getTime() + turnLifetimeMs) / SECOND_MS);
  const username = `${expirySecs}:${tenantId}`;
  const credential = createHmac('sha1', turnSecret).update(username).digest('base64');
  return {
    ice_servers: [...stun, { urls: turnUrls, username, credential }],
    expires_at: new Date(expirySecs * SECOND_MS).toISOString(),
  };
}
