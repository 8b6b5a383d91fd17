import { Module } from '@nestjs/common';
import { EgressModule } from '#egress';
import { BackEnds } from './back-ends.js';

@Module({ imports: [EgressModule], providers: [BackEnds], exports: [BackEnds] })
export class BackEndsModule {}
