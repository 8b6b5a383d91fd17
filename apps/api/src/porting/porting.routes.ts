import { Module } from '@nestjs/common';
import { PortingModule } from '#porting';
import { PortingChecksController } from './checks.controller.js';
import { CsrController } from './csr.controller.js';
import { DeskCsrController } from './desk-csr.controller.js';
import { DeskDocumentsController } from './desk-documents.controller.js';
import { PortingDeskController } from './desk.controller.js';
import { PortingDocumentsController } from './documents.controller.js';
import { Letters } from './letters.js';
import { PortingOrdersController } from './orders.controller.js';
import { PortingTimelineController } from './timeline.controller.js';

@Module({
  imports: [PortingModule],
  controllers: [
    PortingChecksController,
    CsrController,
    PortingDocumentsController,
    PortingOrdersController,
    PortingTimelineController,
    PortingDeskController,
    DeskDocumentsController,
    DeskCsrController,
  ],
  providers: [Letters],
})
export class PortingRoutes {}
