import { Module } from '@nestjs/common';
import { CallsModule } from '#calls';
import { EventsModule } from '#events';
import { RoutingModule } from '#routing';
import { CallCommandsController } from './call-commands.controller.js';
import { CallConnectionsController } from './call-connections.controller.js';
import { CallsController } from './calls.controller.js';
import { OperatorCallsController } from './operator-calls.controller.js';
import { OperatorSipFlowController, SipFlowController } from './sip-flow.controller.js';

@Module({
  imports: [CallsModule, EventsModule, RoutingModule],
  controllers: [
    CallsController,
    CallCommandsController,
    CallConnectionsController,
    OperatorCallsController,
    SipFlowController,
    OperatorSipFlowController,
  ],
})
export class CallsRoutes {}
