import { Module } from '@nestjs/common';
import { CarriersModule } from '#carriers';
import { PortingModule } from '#porting';
import { PortingChores } from './porting-chores.js';

@Module({ imports: [CarriersModule, PortingModule], providers: [PortingChores] })
export class PortingChoresModule {}
