import { join } from 'node:path';
import { UserAgent, type CallEnd, type NegotiatedMedia } from '#sip';
import { describe, expect, it, onTestFinished } from 'vitest';
import { runSipp, startSipp, type SippOptions, type SippResult } from '../../support/sipp.js';
import { until } from '../../support/wait.js';

const localRtp = { address: '127.0.0.1', port: 20000 };
const parties = { to: { user: '+15125550100' }, from: { user: '+15125550142' } };
const scenario = (name: string) => join(import.meta.dirname, 'scenarios', `${name}.xml`);

async function answeringAgent(t1Ms?: number) {
  const media: NegotiatedMedia[] = [];
  const ends: CallEnd[] = [];
  const errors: unknown[] = [];
  const agent = await UserAgent.listen({
    host: '127.0.0.1',
    port: 0,
    t1Ms,
    onError: (error) => void errors.push(error),
    async onInvite(call) {
      call.ring();
      call.accept({ localRtp }, { onMedia: (result) => void media.push(result) });
      ends.push(await call.ended);
    },
  });
  onTestFinished(async () => {
    await agent.close();
    expect(errors).toEqual([]);
  });
  return { agent, media, ends };
}

async function server(options: SippOptions) {
  const sipp = await startSipp(options);
  onTestFinished(async () => {
    await sipp.stop();
  });
  return sipp;
}

function expectSuccess({ exitCode, output }: SippResult) {
  expect(exitCode, output).toBe(0);
}

describe('SIPp as the caller', () => {
  it('completes 200 calls, and nothing of them is left', async () => {
    const { agent, ends } = await answeringAgent(100);
    const args = ['-r', '200'];
    expectSuccess(await runSipp({ scenario: 'uac', remotePort: agent.address.port, calls: 200, args }));
    expect(ends).toEqual(Array(200).fill({ reason: 'hung_up', by: 'remote' }));
    await until(() => agent.counts.transactions === 0);
    expect(agent.counts).toEqual({ calls: 0, dialogs: 0, transactions: 0, timers: 0 });
  });

  it('calls with compact headers and no offer, then holds', async () => {
    const { agent, media } = await answeringAgent();
    expectSuccess(
      await runSipp({ scenario: scenario('late-offer-then-hold'), remotePort: agent.address.port }),
    );
    expect(media).toMatchObject([
      { codec: 'PCMA', sending: true },
      { codec: 'PCMA', sending: false },
    ]);
  });
});

describe('SIPp as the callee', () => {
  it('rings, answers and takes our BYE', async () => {
    const { agent } = await answeringAgent();
    const sipp = await server({ scenario: 'uas' });
    const events: string[] = [];
    const call = agent.invite(
      { destination: sipp.address, localRtp, ...parties },
      {
        onRinging: () => void events.push('ringing'),
        onMedia: ({ codec }) => void events.push(codec),
        onAnswered: () => call.hangUp(),
      },
    );
    expect(await call.ended).toEqual({ reason: 'hung_up', by: 'local' });
    expect(events).toEqual(['ringing', 'PCMU']);
    expectSuccess(await sipp.finished);
  });

  it.each([
    ['open sesame', { reason: 'hung_up', by: 'local' }],
    ['wrong', { reason: 'rejected', by: 'remote', status: 403 }],
  ])('checks our digest of the password "%s"', async (password, end) => {
    const { agent } = await answeringAgent();
    const sipp = await server({ scenario: scenario('challenge') });
    const call = agent.invite(
      { destination: sipp.address, localRtp, ...parties, credentials: { username: 'trunk', password } },
      { onAnswered: () => call.hangUp() },
    );
    expect(await call.ended).toEqual(end);
    expectSuccess(await sipp.finished);
  });

  it('gets ACK and BYE for a 200 that crosses our CANCEL', async () => {
    const { agent } = await answeringAgent();
    const sipp = await server({ scenario: scenario('answer-crosses-cancel') });
    const call = agent.invite({ destination: sipp.address, localRtp, ...parties });
    call.hangUp();
    expectSuccess(await sipp.finished);
    expect(await call.ended).toEqual({ reason: 'canceled', by: 'local' });
  });
});
