import { Module } from '@nestjs/common';
import { CallsModule } from '#calls';
import { EventsModule } from '#events';
import { LedgerModule } from '#ledger';
import { NumbersModule } from '#numbers';
import { PaymentsModule } from '#payments';
import { StateModule } from '#platform';
import { RatingModule } from '#rating';
import { TenancyModule } from '#tenancy';
import { AccessModule } from './access/access.module.js';
import { AccountController } from './account/account.controller.js';
import { ApiKeysController } from './api-keys/api-keys.controller.js';
import { OperatorKeysController } from './api-keys/operator-keys.controller.js';
import { AuditLogController } from './audit-log/audit-log.controller.js';
import { OperatorAuditLogController } from './audit-log/operator-audit-log.controller.js';
import { PaymentMethodsController } from './billing/payment-methods.controller.js';
import { PaymentsController } from './billing/payments.controller.js';
import { CallCommandsController } from './calls/call-commands.controller.js';
import { CallsController } from './calls/calls.controller.js';
import { ConnectionsController } from './connections/connections.controller.js';
import { EventStreams } from './events/event-streams.js';
import { EventsController } from './events/events.controller.js';
import { Books } from './ledger/books.js';
import { LedgerController } from './ledger/ledger.controller.js';
import { OperatorLedgerController } from './ledger/operator-ledger.controller.js';
import { InventoryController } from './numbers/inventory.controller.js';
import { NumbersController } from './numbers/numbers.controller.js';
import { RateDecksController } from './rate-decks/rate-decks.controller.js';
import { TenantsController } from './tenants/tenants.controller.js';
import { TrunksController } from './trunks/trunks.controller.js';
import { WebhookDeliveriesController } from './webhooks/webhook-deliveries.controller.js';
import { WebhookSubscriptionsController } from './webhooks/webhook-subscriptions.controller.js';

const tenantControllers = [
  AccountController,
  CallsController,
  CallCommandsController,
  NumbersController,
  PaymentMethodsController,
  PaymentsController,
  LedgerController,
  EventsController,
  WebhookSubscriptionsController,
  WebhookDeliveriesController,
  ConnectionsController,
  ApiKeysController,
  AuditLogController,
];

const operatorControllers = [
  TenantsController,
  OperatorLedgerController,
  TrunksController,
  RateDecksController,
  InventoryController,
  OperatorKeysController,
  OperatorAuditLogController,
];

@Module({
  imports: [
    StateModule,
    AccessModule,
    CallsModule,
    EventsModule,
    LedgerModule,
    NumbersModule,
    PaymentsModule,
    RatingModule,
    TenancyModule,
  ],
  controllers: [...tenantControllers, ...operatorControllers],
  providers: [Books, EventStreams],
})
export class ApiModule {}
