import { Module } from '@nestjs/common';
import { PlansModule } from '#plans';
import { TenancyModule } from '#tenancy';
import { OperatorPlansController } from './operator-plans.controller.js';
import { PlansController } from './plans.controller.js';

@Module({ imports: [PlansModule, TenancyModule], controllers: [PlansController, OperatorPlansController] })
export class PlansRoutes {}
