import type Stripe from 'stripe';
import { newId, unixTime } from '../state/ids.js';
import type { Objects } from '../state/object-store.js';

type Issuer = 'approves' | 'declines' | 'challenges';

interface TestCard {
  readonly name: string;
  readonly last4: string;
  readonly country: string;
  readonly issuer: Issuer;
  readonly later?: 'chargeback' | 'inquiry' | 'slow_refund' | 'failed_refund';
}

/** Stripe's test payment methods. Each use of a name makes a new card, which is then known by its digits. */
const TEST_CARDS: readonly TestCard[] = [
  { name: 'pm_card_visa', last4: '4242', country: 'US', issuer: 'approves' },
  { name: 'pm_card_chargeCustomerFail', last4: '0341', country: 'US', issuer: 'declines' },
  { name: 'pm_card_authenticationRequired', last4: '3184', country: 'DE', issuer: 'challenges' },
  { name: 'pm_card_createDispute', last4: '0259', country: 'US', issuer: 'approves', later: 'chargeback' },
  {
    name: 'pm_card_createDisputeInquiry',
    last4: '1976',
    country: 'US',
    issuer: 'approves',
    later: 'inquiry',
  },
  { name: 'pm_card_pendingRefund', last4: '7726', country: 'US', issuer: 'approves', later: 'slow_refund' },
  { name: 'pm_card_refundFail', last4: '5126', country: 'US', issuer: 'approves', later: 'failed_refund' },
];

/** What the card's bank does with a payment. One that challenges does so every time, at set-up too. */
export function issuerOf(method: Stripe.PaymentMethod): Issuer {
  return testCardOf(method)?.issuer ?? 'declines';
}

/** What befalls a payment by this card after it has succeeded. */
export function aftermathOf(method: Stripe.PaymentMethod): TestCard['later'] {
  return testCardOf(method)?.later;
}

function testCardOf(method: Stripe.PaymentMethod): TestCard | undefined {
  return TEST_CARDS.find((card) => card.last4 === method.card?.last4);
}

export function newTestCard(name: string): Objects['payment_method'] | undefined {
  const card = TEST_CARDS.find((candidate) => candidate.name === name);
  if (!card) return undefined;
  const today = new Date();
  return {
    id: newId('pm'),
    object: 'payment_method',
    allow_redisplay: 'unspecified',
    billing_details: { address: null, email: null, name: null, phone: null, tax_id: null },
    card: {
      brand: 'visa',
      checks: { address_line1_check: null, address_postal_code_check: null, cvc_check: 'pass' },
      country: card.country,
      display_brand: 'visa',
      exp_month: today.getUTCMonth() + 1,
      exp_year: today.getUTCFullYear() + 1,
      fingerprint: `standInVisa0${card.last4}`,
      funding: 'credit',
      generated_from: null,
      last4: card.last4,
      networks: { available: ['visa'], preferred: null },
      regulated_status: 'unregulated',
      three_d_secure_usage: { supported: true },
      wallet: null,
    },
    created: unixTime(),
    customer: null,
    customer_account: null,
    livemode: false,
    metadata: {},
    type: 'card',
  };
}
