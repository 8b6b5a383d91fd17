export { Card, SetupIntentResource } from './cards/card.js';
export { Cards } from './cards/cards.js';
export { InvoiceMirror } from './invoices/invoice-mirror.js';
export { PaymentsModule } from './payments.module.js';
export { StripeSettings } from './stripe/stripe.settings.js';
export {
  PAYMENT_STATUSES,
  PaymentResource,
  type PaymentStatus,
  presentPayment,
  TopUpResource,
} from './top-ups/payment.js';
export { PaymentsAudit } from './top-ups/payments-audit.js';
export { Payments } from './top-ups/payments.js';
export { type PaymentToSync, RECONCILE_PAYMENTS, Reconciler, SYNC_PAYMENT } from './top-ups/reconciler.js';
export { TopUps } from './top-ups/top-ups.js';
