import { Module } from '@nestjs/common';
import { CallsModule } from '#calls';
import { EgressModule } from '#egress';
import { StreamsController } from './streams.controller.js';

@Module({ imports: [CallsModule, EgressModule], controllers: [StreamsController] })
export class StreamsRoutes {}
