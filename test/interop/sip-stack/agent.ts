import {
  type CallEnd,
  type CallOptions,
  type IncomingCall,
  type NegotiatedMedia,
  systemClock,
  UserAgent,
} from '#sip';
import type { TestContext } from 'vitest';
import { play, type Steps } from '../../support/sipp-scenario.js';
import { until } from '../../support/wait.js';
import { FakeClock } from './fake-clock.js';
import { LOCAL_RTP } from './scripted-peer.js';

/** Past every transaction's timer, and short of any session timer's. */
const LONG_MS = 40_000;

/**
 * A user agent on a real socket, facing SIPp, for one test. Its session timers wait for `sessionClock`, and all
 * others run in real time.
 */
export async function agentFacingSipp({ expect, onTestFinished }: TestContext, t1Ms?: number) {
  const media: NegotiatedMedia[] = [];
  const digits: string[] = [];
  const incoming: IncomingCall[] = [];
  const errors: unknown[] = [];
  const sessionClock = new FakeClock();
  const agent = await UserAgent.listen({
    host: '127.0.0.1',
    port: 0,
    t1Ms,
    clock: {
      after: (delayMs, action) => (delayMs > LONG_MS ? sessionClock : systemClock).after(delayMs, action),
    },
    onInvite: (call) => void incoming.push(call),
    onError: (error) => void errors.push(error),
  });
  onTestFinished(async () => {
    await agent.close();
    expect(errors).toEqual([]);
  });
  const handlers = {
    onMedia: (result: NegotiatedMedia) => void media.push(result),
    onDigit: (digit: string) => void digits.push(digit),
  };
  const start = async (...given: Parameters<typeof play>) => {
    const sipp = await play(...given);
    onTestFinished(() => sipp.stop().then(() => undefined));
    return sipp;
  };

  /** SIPp calls. Resolves once its INVITE has made a call. */
  const called = async (steps: Steps, args: string[] = []) => {
    const sipp = await start(steps, { remotePort: agent.address.port, service: '+15125550142', args });
    const call = await until(() => incoming[0], { intervalMs: 5 });
    return { sipp, call, accept: () => call.accept({ localRtp: LOCAL_RTP }, handlers) };
  };

  return {
    agent,
    media,
    digits,
    incoming,
    sessionClock,
    called,

    /** SIPp calls, and is answered. */
    answering: async (steps: Steps, args?: string[]) => {
      const { sipp, call, accept } = await called(steps, args);
      accept();
      return { sipp, call };
    },

    /** We call SIPp. Resolves once the call is answered or has ended. */
    calling: async (
      steps: Steps,
      options: Partial<CallOptions> & { routes?: string[] } = {},
      args?: string[],
    ) => {
      const sipp = await start(steps, { args });
      const answered = Promise.withResolvers<CallEnd | undefined>();
      const parties = { to: { user: '+15125550100' }, from: { user: '+15125550142' } };
      const call = agent.invite(
        { destination: sipp.address, localRtp: LOCAL_RTP, ...parties, ...options },
        { ...handlers, onAnswered: () => answered.resolve(undefined) },
      );
      await Promise.race([answered.promise, call.ended]);
      return { sipp, call };
    },
  };
}
