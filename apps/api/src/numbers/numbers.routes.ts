import { Module } from '@nestjs/common';
import { NumbersModule } from '#numbers';
import { InventoryController } from './inventory.controller.js';
import { NumbersController } from './numbers.controller.js';

@Module({ imports: [NumbersModule], controllers: [InventoryController, NumbersController] })
export class NumbersRoutes {}
