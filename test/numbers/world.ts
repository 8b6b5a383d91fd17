import { afterEach, expect } from 'vitest';
import { Events } from '#events';
import { Accounts, Ledger, LedgerAudit } from '#ledger';
import { InvoicesAudit, InvoicesModule, IssuerSettings } from '#invoices';
import {
  CarrierSync,
  NumberOrders,
  NumberPrices,
  NumberReleasesModule,
  NumbersAudit,
  NumberSearch,
  NumberSettings,
  type PhoneNumber,
  PhoneNumbers,
} from '#numbers';
import { StripeSettings } from '#payments';
import type { TenantRef } from '#tenancy';
import { connectToDomain } from '../support/carriers/connect.js';
import type { TelnyxServer } from '../support/carriers/telnyx.js';
import type { TwilioServer } from '../support/carriers/twilio.js';
import { useDomain } from '../support/domain.js';

export const FUNDS = 10_000_000n;
export const ACTIVATION = 1_000_000n;
/** $1.55 a month, for the 22 days from the 10th of March. */
export const FIRST_MONTH = 1_100_000n;
export const ORDER_REQUEST = /POST .*(number_orders|IncomingPhoneNumbers)/;

let serial = 2_000_000;
export const newDigits = (areaCode = '303') => `+1${areaCode}${serial++}`;

/** The domain with priced US numbers. Each test starts on the 10th of March, and must leave the books true. */
export function useNumbers() {
  const domain = useDomain({
    modules: [NumberReleasesModule, InvoicesModule],
    settings: [NumberSettings, StripeSettings, IssuerSettings],
    env: () => ({
      STRIPE_SECRET_KEY: 'sk_test_unused',
      STRIPE_WEBHOOK_SECRET: 'whsec_unused',
      STRIPE_API_URL: 'http://127.0.0.1:9',
    }),
  });
  const { get, clock } = domain;
  const start = clock.now().toISOString();
  afterEach(async () => {
    clock.set(start);
    expect([
      ...(await get(LedgerAudit).run()),
      ...(await get(NumbersAudit).run()),
      ...(await get(InvoicesAudit).run()),
    ]).toEqual([]);
  });

  const search = async (tenant: TenantRef, query: object = {}) => {
    await get(NumberPrices).set({
      countryCode: 'US',
      numberType: 'local',
      activationFeeCents: 100,
      monthlyFeeCents: 155,
      inboundRatePerMinuteMicros: 6000n,
    });
    return get(NumberSearch).find(tenant, { countryCode: 'US', limit: 200, ...query });
  };
  const step = async (number: PhoneNumber) => {
    await get(CarrierSync).step(number.id);
    return get(PhoneNumbers).get(number, number.id);
  };

  return {
    ...domain,
    search,
    /** One run of the job. Resolves to the number as it then is. */
    step,
    /** A tenant with a pending order for new numbers of this vendor. */
    orderFrom: async <Server extends TelnyxServer | TwilioServer>(
      vendor: Server,
      count = 1,
      config?: Record<string, string | null>,
    ) => {
      const e164s = Array.from({ length: count }, () => newDigits());
      vendor.stock(e164s);
      const carrier = await connectToDomain(domain, await vendor.start(), config);
      const tenant = await domain.tenant(FUNDS);
      await search(tenant);
      const numbers = await get(NumberOrders).place(tenant, { e164s });
      return { vendor, carrier, tenant, numbers, number: numbers[0]! };
    },
    money: async (tenant: TenantRef) => {
      const { balanceMicros, heldMicros } = await get(Accounts).get(tenant);
      const { data } = await get(Ledger).list(tenant, {}, { limit: 200 });
      return {
        spent: FUNDS - balanceMicros,
        held: heldMicros,
        entries: data.filter(({ kind }) => kind !== 'adjustment').length,
      };
    },
    orderEvents: async (tenant: TenantRef) => {
      const { data } = await get(Events).list(tenant, { patterns: ['number_order.*'] }, { limit: 200 });
      return data.map((event) => `${event.type} ${(event.data as any).status}`).sort();
    },
  };
}
