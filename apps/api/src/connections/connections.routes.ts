import { Module } from '@nestjs/common';
import { TenancyModule } from '#tenancy';
import { ConnectionsController } from './connections.controller.js';

@Module({ imports: [TenancyModule], controllers: [ConnectionsController] })
export class ConnectionsRoutes {}
