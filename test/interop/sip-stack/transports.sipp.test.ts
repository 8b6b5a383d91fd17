import { join } from 'node:path';
import { DigestServer } from '#sip';
import { expect, it, onTestFinished } from 'vitest';
import { runSipp, startSipp, type SippOptions } from '../../support/sipp.js';
import { listeningAgent } from './listening-agent.js';

const scenario = (name: string) => join(import.meta.dirname, 'scenarios', `${name}.xml`);

async function expectSuccess(options: SippOptions) {
  const { exitCode, output } = await runSipp(options);
  expect(exitCode, output).toBe(0);
}

it.each([
  ['one connection', 't1'],
  ['a connection each', 'tn'],
])(
  'SIPp completes 200 calls at 200 a second over TCP, on %s, within the limits of a trunk',
  async (_, mode) => {
    const { agent, calls, drops } = await listeningAgent({
      limits: { messagesPerSec: 100 },
      isTrusted: () => true,
    });
    const args = ['-t', mode, '-max_socket', '500', '-r', '200'];
    await expectSuccess({ scenario: 'uac', remotePort: agent.addressOn('tcp').port, calls: 200, args });
    expect([calls.length, agent.counts.dialogs, drops]).toEqual([200, 0, []]);
  },
);

it('SIPp sends two messages in one write, and has both answered', async () => {
  const { agent } = await listeningAgent();
  await expectSuccess({
    scenario: scenario('two-in-one-write'),
    remotePort: agent.addressOn('tcp').port,
    args: ['-t', 't1'],
  });
});

it('SIPp answers our call over TCP', async () => {
  const { dial } = await listeningAgent();
  const sipp = await startSipp({ scenario: 'uas', args: ['-t', 't1'] });
  onTestFinished(async () => {
    await sipp.stop();
  });
  const { call, outcome } = dial({ destination: { ...sipp.address, transport: 'tcp' } });
  expect(await outcome).toBe(true);
  call.hangUp();
  const { exitCode, output } = await sipp.finished;
  expect(exitCode, output).toBe(0);
});

it.each([
  ['udp', 'u1'],
  ['tcp', 't1'],
] as const)('SIPp answers our challenge over %s', async (transport, mode) => {
  const digest = new DigestServer({ realm: 'tollwire', algorithms: ['md5', 'sha256'] });
  const { agent } = await listeningAgent({
    screen: ({ address }, request) =>
      typeof digest.read(request, address) === 'string'
        ? { status: 401, headers: digest.challenge(address, false) }
        : undefined,
    onRegister(register, request) {
      const claim = digest.read(request, register.source.address);
      if (typeof claim === 'object' && digest.matches(claim, digest.secretsOf('alice', 'sesame')))
        register.accept([]);
      else register.reject(403);
    },
  });
  await expectSuccess({
    scenario: scenario('register'),
    remotePort: agent.addressOn(transport).port,
    args: ['-t', mode],
  });
});
