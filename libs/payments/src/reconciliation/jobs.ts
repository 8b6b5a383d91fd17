import { type Chore, type Job, SECOND_MS } from '#platform';

export interface PaymentToSync {
  readonly paymentId: string;
}

export const SYNC_PAYMENT: Job<PaymentToSync> = { queue: 'sync-payment' };
export const RECONCILE_PAYMENTS: Chore = { name: 'reconcile-payments', everyMs: 15 * SECOND_MS };
export const READ_STRIPE_EVENTS: Chore = { name: 'read-stripe-events', everyMs: 15 * SECOND_MS };
