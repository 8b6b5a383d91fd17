import { UserAgent, type Flow, type IncomingCall, type InviteOptions, type ListenAddress } from '#sip';
import { expect, onTestFinished } from 'vitest';
import { certificateFor } from '../../support/certificate.js';

const RTP_PORT = 9;

export const { cert: CA, certificate } = await certificateFor('sip.test');

type Options = Partial<Parameters<typeof UserAgent.listen>[0]>;

/** An agent on every transport of 127.0.0.1 and ::1, which answers every call. */
export async function listeningAgent(options: Options = {}) {
  const calls: IncomingCall[] = [];
  const drops: string[] = [];
  const closedFlows: Flow[] = [];
  const log: { direction: string; flow: Flow; text: string }[] = [];
  const errors: unknown[] = [];
  const streamsOn = (host: string): ListenAddress[] =>
    (['tcp', 'tls', 'ws', 'wss'] as const).map((transport) =>
      transport === 'tls' || transport === 'wss'
        ? { transport, host, port: 0, certificate }
        : { transport, host, port: 0 },
    );
  const agent = await UserAgent.listen({
    host: '127.0.0.1',
    port: 0,
    alsoOn: [...streamsOn('127.0.0.1'), { transport: 'udp', host: '::1', port: 0 }, ...streamsOn('::1')],
    onInvite(call) {
      calls.push(call);
      call.accept({
        localRtp: { address: call.offered?.ipVersion === 6 ? '::1' : '127.0.0.1', port: RTP_PORT },
      });
    },
    onDrop: (reason) => void drops.push(reason),
    onFlowClosed: (flow) => void closedFlows.push(flow),
    onMessage: ({ direction, flow, bytes }) => void log.push({ direction, flow, text: bytes.toString() }),
    onError: (error) => void errors.push(error),
    ...options,
  });
  onTestFinished(async () => {
    await agent.close();
    expect([errors, agent.connections]).toEqual([[], 0]);
  });

  const dial = (invite: Pick<InviteOptions, 'destination'> & Partial<InviteOptions>) => {
    const { promise: answered, resolve } = Promise.withResolvers<true>();
    const parties = { to: { user: 'callee' }, from: { user: 'caller' } };
    const localRtp = { address: '127.0.0.1', port: RTP_PORT };
    const call = agent.invite({ ...parties, localRtp, ...invite }, { onAnswered: () => resolve(true) });
    /** `outcome` is true once it is answered, or else how it ended. */
    return { call, outcome: Promise.race([answered, call.ended]) };
  };
  const sent = (start: string) =>
    log.filter(({ direction, text }) => direction === 'sent' && text.startsWith(start));
  return { agent, calls, drops, closedFlows, log, dial, sent };
}
