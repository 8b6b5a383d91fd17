import { Module } from '@nestjs/common';
import { CallsModule } from '#calls';
import { EventsModule } from '#events';
import { CallCommandsController } from './call-commands.controller.js';
import { CallsController } from './calls.controller.js';
import { OperatorCallsController } from './operator-calls.controller.js';

@Module({
  imports: [CallsModule, EventsModule],
  controllers: [CallsController, CallCommandsController, OperatorCallsController],
})
export class CallsRoutes {}
