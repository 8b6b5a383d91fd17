import { Module } from '@nestjs/common';
import { RoutingModule } from '#routing';
import { RoutesController } from './routes.controller.js';

@Module({ imports: [RoutingModule], controllers: [RoutesController] })
export class RoutesRoutes {}
