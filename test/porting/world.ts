import { mkdtempSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeEach, expect } from 'vitest';
import { Events } from '#events';
import { Ledger, LedgerAudit } from '#ledger';
import { NumberPrices, NumbersAudit } from '#numbers';
import { newId } from '#platform';
import {
  Desk,
  Documents,
  type DocumentType,
  OrderBook,
  PortingModule,
  type PortingOrder,
  PortingOrders,
  type PortStatus,
  Timekeeper,
} from '#porting';
import { StorageSettings } from '#storage';
import type { TenantRef } from '#tenancy';
import { useDomain } from '../support/domain.js';

export const PDF = Buffer.from('%PDF-1.7\n%%EOF\n');
/** $1.55 a month, for the 22 days from the 10th of March. */
export const FIRST_MONTH = -1_100_000n;

export const END_USER = {
  name: 'Yourco Ltd',
  authorized_person: 'Account Holder',
  email: 'holder@example.com',
  account_number: '4471',
  pin: '830155',
  street_address: '1 Example St',
  locality: 'Austin',
  administrative_area: 'TX',
  postal_code: '78701',
  country_code: 'US',
};

let serial = 2_000_000;
export const newDigits = (areaCode = '312') => `+1${areaCode}${serial++}`;

/** The domain with porting and priced US numbers. Each test starts on the 10th of March, and must leave the books true. */
export function usePorting() {
  const folder = mkdtempSync(join(tmpdir(), 'tollwire-porting-'));
  const domain = useDomain({
    modules: [PortingModule],
    settings: [StorageSettings],
    env: () => ({ STORAGE_DIR: folder, PUBLIC_URL: 'http://127.0.0.1:9' }),
  });
  const { get, clock } = domain;
  const start = clock.now().toISOString();
  beforeEach(async () => {
    clock.set(start);
    for (const numberType of ['local', 'toll_free'] as const) {
      await get(NumberPrices).set({
        countryCode: 'US',
        numberType,
        activationFeeCents: 100,
        monthlyFeeCents: 155,
        inboundRatePerMinuteMicros: 6000n,
      });
    }
  });
  afterEach(async () => {
    expect([...(await get(LedgerAudit).run()), ...(await get(NumbersAudit).run())]).toEqual([]);
  });
  afterAll(() => rm(folder, { recursive: true }));

  const reread = (order: PortingOrder) => get(OrderBook).get(order, order.id);
  return {
    ...domain,
    reread,
    /** An order for one new number, by a new tenant with no credit. */
    port: async (details: Partial<Parameters<PortingOrders['create']>[1]> = {}, tenant?: TenantRef) => {
      return get(PortingOrders).create(tenant ?? (await domain.tenant()), {
        e164s: [newDigits()],
        ...details,
      });
    },
    move: (order: PortingOrder, status: PortStatus, step: object = {}) =>
      get(Desk).transition(order.id, { status, ...step }, false),
    /** Resolves to the order as it is after that long. */
    wait: async (order: PortingOrder, ms: number) => {
      clock.advance(ms);
      while (await get(Timekeeper).advanceDue());
      return reread(order);
    },
    upload: async (tenant: TenantRef, documentType: DocumentType = 'other', bytes = PDF) => {
      return (
        await get(Documents).add(tenant, {
          operationId: newId('op'),
          documentType,
          filename: `${documentType}.pdf`,
          bytes,
        })
      ).id;
    },
    filesOf: ({ tenantId }: TenantRef) =>
      readdir(join(folder, 'porting-documents', tenantId)).catch(() => []),
    fees: async (tenant: TenantRef) => {
      return (await get(Ledger).list(tenant, {}, { limit: 200 })).data.map(
        ({ amountMicros }) => amountMicros,
      );
    },
    /** Oldest first, without the family's name. */
    eventsOf: async (tenant: TenantRef) => {
      const { data } = await get(Events).list(
        tenant,
        { patterns: ['porting_order.*', 'csr_request.*'] },
        { limit: 200 },
      );
      return data.map(({ type }) => type.split('.')[1]).reverse();
    },
  };
}
