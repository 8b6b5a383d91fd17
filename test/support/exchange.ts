import { randomUUID } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { UserAgent } from '#sip';
import { Handset, type TONES } from './handset.js';
import type { Stack } from './stack.js';
import { addTrunk } from './tenants.js';
import { until } from './wait.js';

const HOST = '127.0.0.1';

/** Portuguese mobiles, for which the simulator has no rate. */
export const [ALICE, BOB, CAROL, DAVE] = ['+351910000001', '+351910000002', '+351910000003', '+351910000004'];
export const EXCHANGE_RATE_MICROS = 60_000;

/** A SIP peer for one test, whose every phone the test holds. With `trunk` null it is no trunk, only an address. */
export async function openExchange(stack: Stack, trunk: object | null = {}, dollarsPerMinute = '0.06') {
  const invited: Handset[] = [];
  const taken = new Set<Handset>();
  const received: string[] = [];
  const errors: unknown[] = [];
  let referCseq = 100;
  const agent = await UserAgent.listen({
    host: HOST,
    port: 0,
    onInvite: async (sip) => void invited.push((await Handset.open(HOST)).carry(sip)),
    onMessage: ({ direction, bytes }) => direction === 'received' && received.push(bytes.toString()),
    onError: (error) => errors.push(error),
  });
  onTestFinished(async () => {
    await agent.close();
    if (errors.length > 0) throw new AggregateError(errors);
  });
  const { port } = agent.address;
  const settings = trunk && (await addTrunk(stack, '3519', dollarsPerMinute, { port, ...trunk }));

  return {
    port,
    trunk: settings,
    invited,
    received,

    /** The next call to this user. */
    async phone(user: string): Promise<Handset> {
      const handset = await until(() =>
        invited.find((one) => one.invite.uri.user === user && !taken.has(one)),
      );
      taken.add(handset);
      return handset;
    },

    async call(
      to: string,
      voice: keyof typeof TONES,
      { from = ALICE, headers = {}, gateway = stack.sipPorts.udp } = {},
    ) {
      const handset = await Handset.open(HOST);
      const invitation = {
        destination: { address: HOST, port: gateway },
        to: { user: to },
        from: { user: from },
      };
      return handset
        .carry(agent.invite({ ...invitation, ...handset.options, headers }, handset.handlers))
        .sing(voice);
    },

    /** The stack cannot send a REFER, so this writes one in the handset's dialog. Resolves to its status. */
    async refer({ sip }: Handset, target: string, gateway = stack.sipPorts.udp): Promise<number> {
      const socket = createSocket('udp4');
      const lines = [
        `REFER sip:${HOST}:${gateway} SIP/2.0`,
        `Via: SIP/2.0/UDP ${HOST};rport;branch=z9hG4bK${randomUUID()}`,
        `From: <sip:${HOST}>;tag=${sip.tags?.local}`,
        `To: <sip:${HOST}>;tag=${sip.tags?.remote}`,
        `Call-ID: ${sip.callId}`,
        `CSeq: ${++referCseq} REFER`,
        `Refer-To: <${target}>`,
        'Max-Forwards: 70',
        'Content-Length: 0',
      ];
      await once(socket.bind(0, HOST), 'listening');
      socket.send(`${lines.join('\r\n')}\r\n\r\n`, gateway, HOST);
      const [response] = await once(socket, 'message', { signal: AbortSignal.timeout(20_000) }).finally(() =>
        socket.close(),
      );
      return Number(String(response).slice(8, 11));
    },
  };
}
