import { Module } from '@nestjs/common';
import { CallsModule } from '#calls';
import { DevicesModule } from '#devices';
import { NumbersModule } from '#numbers';
import { AuthBackendController } from './auth-backend.controller.js';
import { DevicesController } from './devices.controller.js';

@Module({
  imports: [CallsModule, DevicesModule, NumbersModule],
  controllers: [DevicesController, AuthBackendController],
})
export class DevicesRoutes {}
