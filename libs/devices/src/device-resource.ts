import { z } from 'zod';
import { E164, Id, Timestamp } from '#platform';
import { type Device, DTMF_MODES } from './device.js';
import {
  presentRegistration,
  type Registration,
  RegistrationResource,
} from './registrations/registration.js';

export const DeviceResource = z
  .object({
    id: Id('dev'),
    livemode: z.boolean(),
    name: z.string().meta({ example: 'Front desk' }),
    username: z.string().meta({ example: 'front-desk' }),
    authentication: z
      .enum(['password', 'backend'])
      .meta({ description: 'Who knows its password: we or your back end.' }),
    extension: z.string().nullable().meta({ example: '201' }),
    caller_id: E164.nullable(),
    srtp: z.boolean(),
    dtmf_mode: z.enum(DTMF_MODES),
    enabled: z.boolean(),
    sip_servers: z.array(z.string().meta({ example: 'sip:127.0.0.1:5060;transport=udp' })).meta({
      description: 'Where a phone can register: any one of these.',
    }),
    online: z.boolean().meta({ description: 'Whether it has a registration.' }),
    registrations: z.array(RegistrationResource),
    created_at: Timestamp,
  })
  .meta({ id: 'SipDevice' });
export type DeviceResource = z.infer<typeof DeviceResource>;

export const DeviceWithPasswordResource = DeviceResource.extend({
  password: z.string().meta({ description: 'Shown this once.' }),
}).meta({ id: 'SipDeviceWithPassword' });
export type DeviceWithPasswordResource = z.infer<typeof DeviceWithPasswordResource>;

export function presentDevice(
  device: Device,
  registrations: Registration[],
  servers: string[],
): DeviceResource {
  return {
    id: device.id,
    livemode: device.livemode,
    name: device.name,
    username: device.username,
    authentication: device.sealedPassword ? 'password' : 'backend',
    extension: device.extension,
    caller_id: device.callerId,
    srtp: device.srtp,
    dtmf_mode: device.dtmfMode,
    enabled: device.enabled,
    sip_servers: servers,
    online: registrations.length > 0,
    registrations: registrations.map(presentRegistration),
    created_at: device.createdAt.toISOString(),
  };
}
