import { Module } from '@nestjs/common';
import { CallsModule } from '#calls';
import { ConferencesController } from './conferences.controller.js';

@Module({ imports: [CallsModule], controllers: [ConferencesController] })
export class ConferencesRoutes {}
