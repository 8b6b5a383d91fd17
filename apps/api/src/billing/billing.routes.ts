import { Module } from '@nestjs/common';
import { PaymentsModule } from '#payments';
import { PaymentMethodsController } from './payment-methods.controller.js';
import { PaymentsController } from './payments.controller.js';

@Module({ imports: [PaymentsModule], controllers: [PaymentMethodsController, PaymentsController] })
export class BillingRoutes {}
