import { Module } from '@nestjs/common';
import { RoutingModule } from '#routing';
import { TenancyModule } from '#tenancy';
import { ApiKeysController } from './api-keys.controller.js';
import { OperatorKeysController } from './operator-keys.controller.js';

@Module({ imports: [RoutingModule, TenancyModule], controllers: [ApiKeysController, OperatorKeysController] })
export class ApiKeysRoutes {}
