import { Module } from '@nestjs/common';
import { PaymentsModule } from '#payments';
import { AutoRechargeController } from './auto-recharge.controller.js';
import { OperatorPaymentsController } from './operator-payments.controller.js';
import { PaymentMethodsController } from './payment-methods.controller.js';
import { PaymentsController } from './payments.controller.js';

@Module({
  imports: [PaymentsModule],
  controllers: [
    PaymentMethodsController,
    PaymentsController,
    AutoRechargeController,
    OperatorPaymentsController,
  ],
})
export class BillingRoutes {}
