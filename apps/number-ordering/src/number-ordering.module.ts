import { Module } from '@nestjs/common';
import { NumbersModule } from '#numbers';
import { StateModule } from '#platform';
import { OrderActivator } from './orders/order-activator.js';

@Module({ imports: [StateModule, NumbersModule], providers: [OrderActivator] })
export class NumberOrderingModule {}
