import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { DeviceNames } from './device-names.js';
import { Device } from './device.js';
import { Devices } from './devices.js';
import { Registrations } from './registrations/registrations.js';

const services = [DeviceNames, Devices, Registrations];

@Module({ imports: [TypeOrmModule.forFeature([Device])], providers: services, exports: services })
export class DevicesModule {}
