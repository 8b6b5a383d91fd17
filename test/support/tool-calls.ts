import { ALICE, BOB, openExchange } from './exchange.js';
import type { Stack } from './stack.js';
import type { Tenant } from './tenants.js';
import { until } from './wait.js';

/** Alice is connected to Bob, and each hears the other. */
export async function aliceAndBob(stack: Stack, tenant: Tenant, options: object = {}, dial: object = {}) {
  const exchange = await openExchange(stack);
  const { id } = await tenant.dial(ALICE, { on_answer: { type: 'dial', to: [BOB], ...dial }, ...options });
  const alice = (await exchange.phone(ALICE)).answer('alice');
  const bob = (await exchange.phone(BOB)).answer('bob');
  await Promise.all([alice.hears('bob'), bob.hears('alice')]);
  const command = (path: string, body?: object) => tenant.post(`/v1/calls/${id}/${path}`, body);
  return { exchange, id, alice, bob, command };
}

/** Waits until a recording is completed or has failed. */
export function finished(tenant: Tenant, id: string): Promise<any> {
  return until(
    async () => {
      const recording = await tenant.get(`/v1/recordings/${id}`);
      return recording.expires_at && recording;
    },
    { timeoutMs: 60_000, intervalMs: 100 },
  );
}

/** Waits until a stream has stopped or failed. */
export function ended(tenant: Tenant, { id, call_id }: { id: string; call_id: string }): Promise<any> {
  return until(
    async () =>
      (await tenant.all(`/v1/calls/${call_id}/streams`)).find((one) => one.id === id && one.ended_at),
    { timeoutMs: 60_000, intervalMs: 100 },
  );
}

export async function download({ url }: { url: string }): Promise<Buffer> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`The download answered ${response.status}`);
  return Buffer.from(await response.arrayBuffer());
}

/** What the ledger has for a recording or a stream, beside what its length comes to at this price a minute. */
export async function charges(tenant: Tenant, tool: any, priceMicros: number) {
  const entries = await tenant.all(`/v1/billing/ledger?reference_id=${tool.id}`);
  const cost = Math.ceil((Math.ceil(tool.duration_ms / 1000) * priceMicros) / 60);
  return {
    actual: [tool.cost_micros, ...entries.map((entry) => entry.amount_micros)],
    expected: [cost, -cost],
  };
}
