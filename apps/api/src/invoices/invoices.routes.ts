import { Module } from '@nestjs/common';
import { InvoicesModule } from '#invoices';
import { InvoicesController } from './invoices.controller.js';

@Module({ imports: [InvoicesModule], controllers: [InvoicesController] })
export class InvoicesRoutes {}
