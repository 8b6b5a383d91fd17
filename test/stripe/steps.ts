import type Stripe from 'stripe';
import { AT_STRIPES_PACE } from '../support/stripe.js';
import { until } from '../support/wait.js';

/** Waits for something that Stripe does in its own time. */
export function eventually<T>(check: () => Promise<T | false | undefined>): Promise<T> {
  return until(check, { timeoutMs: AT_STRIPES_PACE.timeout, intervalMs: 1000 });
}

export function disputeOf(
  sdk: Stripe,
  intentId: string,
  status: Stripe.Dispute.Status,
): Promise<Stripe.Dispute> {
  return eventually(async () =>
    (await sdk.disputes.list({ payment_intent: intentId })).data.find((dispute) => dispute.status === status),
  );
}

const STEPS = {
  win: ['needs_response', 'winning_evidence', 'won'],
  lose: ['needs_response', 'losing_evidence', 'lost'],
  escalate: ['warning_needs_response', 'escalate_inquiry_evidence', 'needs_response'],
  dropInquiry: ['warning_needs_response', 'losing_evidence', 'warning_closed'],
} as const;

/** Submits the evidence that makes a test dispute take the step, and waits until it has. */
export async function moveDispute(sdk: Stripe, intentId: string, step: keyof typeof STEPS): Promise<void> {
  const [from, evidence, to] = STEPS[step];
  const { id } = await disputeOf(sdk, intentId, from);
  await sdk.disputes.update(id, { evidence: { uncategorized_text: evidence } });
  await disputeOf(sdk, intentId, to);
}
