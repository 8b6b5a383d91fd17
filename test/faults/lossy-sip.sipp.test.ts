import { readdir, readFile, readlink } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { lossyRelay } from '../support/lossy-relay.js';
import { startSipp } from '../support/sipp.js';
import { startStack } from '../support/stack.js';
import { addTrunk, expectedCost, operator, Tenant } from '../support/tenants.js';
import { udpPeer } from '../support/udp-peer.js';
import { until } from '../support/wait.js';

const CALLS_EACH_WAY = 250;
const BALANCE_MICROS = 100_000_000;
const RATES_MICROS: Record<string, number> = { outbound: 60_000, inbound: 8500 };
const PATIENCE = { timeoutMs: 120_000, intervalMs: 200 };

// Transactions linger for 64 × T1, which the test has to wait out.
const stack = await startStack({ env: { SIP_T1_MS: '200' } });
afterAll(() => stack.stop());

const scenario = (name: string) => join(import.meta.dirname, 'scenarios', `${name}.xml`);

/** For the message of a failure. */
async function ladderOf(call: any): Promise<string> {
  const { messages } = await operator(stack).get(`/admin/v1/calls/${call.id}/sip-flow`);
  return messages
    .map((message: any) => `${message.timestamp} ${message.direction} ${message.first_line}`)
    .join('\n');
}

/** The gauges of all that a call makes the gateway hold. */
async function held(): Promise<string[]> {
  const metrics = await (await fetch(`${stack.opsUrls['media-gateway']}/metrics`)).text();
  return metrics.match(/^tollwire_(?:sip_open|media_open|live_calls)\b.*/gm) ?? [];
}

/** By the kernel's count, and not the gateway's own. */
async function udpSocketsOfGateway(): Promise<number> {
  const folder = `/proc/${stack.local.pids['media-gateway']}/fd`;
  const links = await Promise.all(
    (await readdir(folder)).map((fd) => readlink(`${folder}/${fd}`).catch(() => '')),
  );
  const rows = (await readFile('/proc/net/udp', 'utf8')).split('\n');
  return rows.filter((row) => links.includes(`socket:[${row.trim().split(/\s+/)[9]}]`)).length;
}

test('with a tenth of SIP datagrams lost, 500 calls each end once and are billed once, and nothing is left', async () => {
  const tenant = await Tenant.ready(stack, BALANCE_MICROS);
  const socketsBefore = await udpSocketsOfGateway();
  const out = await lossyRelay('127.0.0.2', stack.sipPorts.udp, { rate: 0.1, seed: 'out' });
  const back = await lossyRelay('127.0.0.2', stack.sipPorts.udp, { rate: 0.1, seed: 'in' });
  const sipp = { calls: CALLS_EACH_WAY, timeoutMs: 200_000 };
  const callee = await startSipp({
    scenario: scenario('answers-through-loss'),
    ...sipp,
  });
  onTestFinished(() => callee.stop().then(() => undefined));
  out.peerPort = callee.address.port;
  await addTrunk(stack, '3319', '0.06', { host: out.address, port: out.port });
  // With no other trunk to turn to, each call has to get through the loss.
  for (const { id, host } of await operator(stack).all('/admin/v1/trunks')) {
    if (host !== out.address) await operator(stack).patch(`/admin/v1/trunks/${id}`, { prefixes: ['1'] });
  }
  const probe = await udpPeer(stack, out.address);
  await until(async () => (await probe.invite('+13125550100')) === 404);

  const pace = ['-r', '15', '-l', '30', '-T2', '800', '-max_retrans', '15', '-max_non_invite_retrans', '15'];
  const caller = await startSipp({
    scenario: scenario('calls-through-loss'),
    remoteHost: back.address,
    remotePort: back.port,
    service: tenant.number,
    args: pace,
    ...sipp,
  });
  onTestFinished(() => caller.stop().then(() => undefined));
  const answered = new Set<string>();
  const answering = until(async () => {
    for (const { id } of await tenant.all('/v1/calls?direction=inbound&status=ringing')) {
      if (!answered.has(id)) await tenant.post(`/v1/calls/${id}/answer`);
      answered.add(id);
    }
    return answered.size === CALLS_EACH_WAY;
  }, PATIENCE);
  for (let i = 0; i < CALLS_EACH_WAY; i++) await tenant.dial('+33199001234', { time_limit_secs: 1 });
  await answering;

  const calls = await until(
    async () => {
      const all = await tenant.all('/v1/calls');
      return all.every((call) => call.rating_status === 'rated') && all;
    },
    { ...PATIENCE, intervalMs: 1000 },
  );
  for (const [direction, reason] of Object.entries({ inbound: 'hangup', outbound: 'time_limit' })) {
    const some = calls.filter((call) => call.direction === direction);
    const odd = some.find((call) => call.status !== 'completed' || call.end_reason !== reason);
    expect([some.length, odd?.end_reason], odd && (await ladderOf(odd))).toEqual([CALLS_EACH_WAY, undefined]);
  }
  for (const call of calls) expect(call).toMatchObject(expectedCost(call, RATES_MICROS[call.direction]!));

  const ids = calls.map((call) => call.id).sort();
  for (const type of ['call.answered', 'call.ended', 'call.rated']) {
    expect((await tenant.all(`/v1/events?type=${type}`)).map((event) => event.data.id).sort()).toEqual(ids);
  }
  const charges = await tenant.all('/v1/billing/ledger?kind=call');
  expect(charges.map((entry) => `${entry.reference_id} ${-entry.amount_micros}`).sort()).toEqual(
    calls.map((call) => `${call.id} ${call.cost_micros}`).sort(),
  );
  const spentMicros = calls.reduce((sum: number, call) => sum + Number(call.cost_micros), 0);
  expect(await tenant.balance()).toMatchObject({
    amount_micros: BALANCE_MICROS - spentMicros,
    held_micros: 0,
  });
  expect(await operator(stack).get('/admin/v1/ledger/audit')).toEqual({ ok: true, discrepancies: [] });

  // SIPp exits by itself only when every one of its calls has ended too.
  for (const { exitCode, output } of await Promise.all([caller.finished, callee.finished]))
    expect(exitCode, output).toBe(0);
  await until(async () => (await held()).every((gauge) => gauge.endsWith(' 0')), { timeoutMs: 45_000 });
  expect((await held()).join()).toMatch(/(?=.*dialogs)(?=.*timers)(?=.*rtp_legs)/);
  expect(await udpSocketsOfGateway()).toBe(socketsBefore);
  for (const { seen, dropped } of [out, back]) {
    expect(seen).toBeGreaterThan(5 * CALLS_EACH_WAY);
    expect(dropped / seen).toBeCloseTo(0.1, 1);
  }
}, 300_000);
