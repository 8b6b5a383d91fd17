import { Module } from '@nestjs/common';
import { CallsModule } from '#calls';
import { BrowsersController } from './browsers.controller.js';

@Module({ imports: [CallsModule], controllers: [BrowsersController] })
export class BrowsersRoutes {}
