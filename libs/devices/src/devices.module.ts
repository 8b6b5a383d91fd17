import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { EgressModule } from '#egress';
import { EventsModule } from '#events';
import { BackEndsModule } from '#tenancy';
import { AuthBackends } from './backend/auth-backends.js';
import { BackendUsers } from './backend/backend-users.js';
import { DeviceCredentials } from './device-credentials.js';
import { DeviceNames } from './device-names.js';
import { DeviceViews } from './device-views.js';
import { Device } from './device.js';
import { Devices } from './devices.js';
import { Presence } from './registrations/presence.js';
import { Registrar } from './registrations/registrar.js';
import { Registration } from './registrations/registration.js';
import { Registrations } from './registrations/registrations.js';

const services = [
  AuthBackends,
  DeviceCredentials,
  DeviceNames,
  Devices,
  DeviceViews,
  Presence,
  Registrar,
  Registrations,
];

@Module({
  imports: [TypeOrmModule.forFeature([Device, Registration]), BackEndsModule, EgressModule, EventsModule],
  providers: [...services, BackendUsers],
  exports: services,
})
export class DevicesModule {}
