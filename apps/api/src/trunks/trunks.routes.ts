import { Module } from '@nestjs/common';
import { CallsModule } from '#calls';
import { TrunksController } from './trunks.controller.js';

@Module({ imports: [CallsModule], controllers: [TrunksController] })
export class TrunksRoutes {}
