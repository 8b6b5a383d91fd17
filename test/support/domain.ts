import { randomInt } from 'node:crypto';
import type { Abstract, Type } from '@nestjs/common';
import { afterAll, beforeAll } from 'vitest';
import { Ledger } from '#ledger';
import { Inventory, NumberOrders, NumberPrices } from '#numbers';
import { Clock } from '#platform';
import { type TenantRef, Tenants } from '#tenancy';
import { bootDomainApp, type DomainParts } from './domain-app.js';
import { createServices } from './services.js';

/** Stands still until it is moved. */
class FakeClock extends Clock {
  private time = new Date('2027-03-10T12:00:00.000Z');

  override now(): Date {
    return new Date(this.time);
  }

  advance(ms: number): void {
    this.time = this.fromNow(ms);
  }

  set(time: string): void {
    this.time = new Date(time);
  }
}

export interface Domain {
  get: <Service>(service: Type<Service> | Abstract<Service>) => Service;
  clock: FakeClock;
  /** A tenant with exactly this live balance. */
  tenant: (balanceMicros?: bigint) => Promise<TenantRef>;
  /** Gives a tenant a new active US number for nothing. Calls to it cost 0.006 a minute. */
  giveNumber: (tenant: TenantRef, e164?: string) => Promise<string>;
}

interface Extras extends Omit<DomainParts, 'clock'> {
  env?: () => Record<string, string> | Promise<Record<string, string>>;
}

/** For this file's tests: the domain services on a migrated database of their own, with a fake clock. */
export function useDomain({ env = () => ({}), ...parts }: Extras = {}): Domain {
  const clock = new FakeClock();
  let get: Domain['get'];
  let close: () => Promise<void>;

  beforeAll(async () => {
    const services = await createServices();
    const variables = {
      DATABASE_URL: services.databaseUrl,
      REDIS_URL: services.redisUrl,
      SIMULATOR_SIP_ADDRESS: '127.0.0.1:5070',
      ...(await env()),
    };
    const app = await bootDomainApp(variables, 'silent', { ...parts, clock });
    get = (service) => app.get(service);
    close = () => app.close().then(services.dispose);
  });
  afterAll(() => close());

  return {
    get: (service) => get(service),
    clock,
    async tenant(balanceMicros = 0n) {
      const tenant = { tenantId: (await get(Tenants).create('Test')).id, livemode: true };
      if (balanceMicros !== 0n) await get(Ledger).adjust(tenant, balanceMicros, 'Test');
      return tenant;
    },
    async giveNumber(tenant, e164 = `+1512${randomInt(2_000_000, 10_000_000)}`) {
      const kind = { countryCode: 'US', numberType: 'local' } as const;
      await get(NumberPrices).set({
        ...kind,
        activationFeeCents: 0,
        monthlyFeeCents: 0,
        inboundRatePerMinuteMicros: 6000n,
      });
      await get(Inventory).stock([e164], { ...kind, region: null, locality: null, capabilities: ['voice'] });
      const [number] = await get(NumberOrders).place(tenant, { e164s: [e164] });
      await get(NumberOrders).activate(number!.orderId);
      return e164;
    },
  };
}

/** How many promises were fulfilled, and how many were refused with each code. */
export async function tally(attempts: Promise<unknown>[]): Promise<Record<string, number>> {
  const counts: Record<string, number> = {};
  for (const result of await Promise.allSettled(attempts)) {
    const outcome = result.status === 'fulfilled' ? 'ok' : (result.reason.code ?? String(result.reason));
    counts[outcome] = (counts[outcome] ?? 0) + 1;
  }
  return counts;
}
