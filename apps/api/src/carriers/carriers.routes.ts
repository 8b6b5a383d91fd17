import { Module } from '@nestjs/common';
import { CarriersModule } from '#carriers';
import { CarriersController } from './carriers.controller.js';

@Module({ imports: [CarriersModule], controllers: [CarriersController] })
export class CarriersRoutes {}
