import type { TestContext } from 'vitest';
import { expect } from 'vitest';
import type { Sent } from '../../interop/sip-stack/scripted-peer.js';
import { play, type Steps } from '../../support/sipp-scenario.js';
import type { Stack } from '../../support/stack.js';
import { addTrunk, expectedCost, Tenant } from '../../support/tenants.js';
import { until } from '../../support/wait.js';

const BALANCE_MICROS = 10_000_000;
export const INBOUND_RATE_MICROS = 8500;
export const TRUNK_RATE_MICROS = 60_000;

let ranges = 10;
let lastTenant: Promise<unknown> = Promise.resolve();

/** The port on which the gateway says that it takes RTP. */
export function rtpPortIn({ body }: Sent): number {
  return Number(/^m=audio (\d+)/m.exec(body)![1]);
}

/** A tenant of its own for one test, and SIPp as its carriers. Tests that use it may run concurrently. */
export async function carrierWorld(stack: Stack, { onTestFinished }: TestContext) {
  // One at a time, since each buys the first number on offer.
  const ready = lastTenant.then(() => Tenant.ready(stack, BALANCE_MICROS));
  lastTenant = ready.catch(() => undefined);
  const tenant = await ready;
  const start = async (...given: Parameters<typeof play>) => {
    const sipp = await play(...given);
    onTestFinished(() => sipp.stop().then(() => undefined));
    return sipp;
  };

  return {
    tenant,

    /** A French number for fiction, whose range no other test has a trunk for. */
    newNumber: () => `+3319900${ranges++}01`,

    /** SIPp behind a trunk for the range of this number. */
    trunkTo: async (number: string, steps: Steps, settings: object = {}, dollarsPerMinute = '0.06') => {
      const sipp = await start(steps);
      await addTrunk(
        stack,
        number.slice(1, -2),
        dollarsPerMinute,
        { port: sipp.address.port, ...settings },
        onTestFinished,
      );
      return sipp;
    },

    /** SIPp calls the tenant's number. */
    callIn: (steps: Steps, options: Parameters<typeof play>[1] = {}) =>
      start(steps, { remotePort: stack.sipPorts.udp, service: tenant.number, ...options }),

    routeTo: async (inbound: object) => {
      const [{ id }] = await tenant.all('/v1/numbers');
      await tenant.patch(`/v1/numbers/${id}`, { inbound });
    },

    /** The tenant's one call, once it is rated. The balance must then be down by its cost, with nothing held. */
    settled: async () => {
      const [{ id }, ...others] = await until(async () => {
        const calls = await tenant.all('/v1/calls');
        return calls.length > 0 && calls;
      });
      const call = await tenant.rated(id);
      expect(others).toEqual([]);
      expect(await tenant.balance()).toMatchObject({
        amount_micros: BALANCE_MICROS - call.cost_micros,
        held_micros: 0,
      });
      return call;
    },
  };
}

/** Checks that a participant talked, and was charged for just that time at this rate. */
export function expectBilled(participant: any, rateMicros: number): void {
  expect(participant).toMatchObject({ status: 'completed', ...expectedCost(participant, rateMicros) });
  expect(participant.cost_micros).toBeGreaterThan(0);
}
