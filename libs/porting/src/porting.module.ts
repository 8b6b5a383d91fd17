import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { CarriersModule } from '#carriers';
import { EventsModule } from '#events';
import { NumbersModule } from '#numbers';
import { StorageModule } from '#storage';
import { CsrCoverage } from './csr/csr-coverage.js';
import { CsrRequest } from './csr/csr-request.js';
import { CsrRequests } from './csr/csr-requests.js';
import { PortingDocument } from './documents/document.js';
import { Documents } from './documents/documents.js';
import { Desk } from './orders/desk.js';
import { Handover } from './orders/handover.js';
import { OrderBook } from './orders/order-book.js';
import { PortingOrder } from './orders/order.js';
import { PortingOrders } from './orders/porting-orders.js';
import { Workflow } from './orders/workflow.js';
import { Intake } from './portability/intake.js';
import { PortabilityChecks } from './portability/portability-checks.js';
import { CarrierNews } from './progress/carrier-news.js';
import { CarrierVisits } from './progress/carrier-visits.js';
import { Errands } from './progress/errands.js';
import { PortSync } from './progress/port-sync.js';
import { Timekeeper } from './progress/timekeeper.js';
import { Comments } from './timeline/comments.js';
import { TimelineEntry } from './timeline/entry.js';
import { Timeline } from './timeline/timeline.js';

const services = [
  CarrierVisits,
  Comments,
  CsrCoverage,
  CsrRequests,
  Desk,
  Documents,
  OrderBook,
  PortabilityChecks,
  PortingOrders,
  Timekeeper,
  Timeline,
];

/** Needs `StorageSettings`. */
@Module({
  imports: [
    TypeOrmModule.forFeature([CsrRequest, PortingDocument, PortingOrder, TimelineEntry]),
    CarriersModule,
    EventsModule,
    NumbersModule,
    StorageModule,
  ],
  providers: [...services, CarrierNews, Errands, Handover, Intake, PortSync, Workflow],
  exports: services,
})
export class PortingModule {}
