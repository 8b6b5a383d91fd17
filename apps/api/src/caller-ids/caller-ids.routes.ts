import { Module } from '@nestjs/common';
import { CallsModule } from '#calls';
import { CallerIdsController } from './caller-ids.controller.js';

@Module({ imports: [CallsModule], controllers: [CallerIdsController] })
export class CallerIdsRoutes {}
