import { expect, onTestFinished, test, vi } from 'vitest';
import { type IncomingCall, UserAgent } from '#sip';
import { Party } from '../calls/party.js';
import { Roster } from '../calls/roster.js';
import { Invitations } from './invitations.js';

const host = '127.0.0.1';

/** A leg that is about to ring a phone on loopback, with no audio and no database. */
async function ringing() {
  const [rung, cancels] = [vi.fn((call: IncomingCall) => call.ring()), vi.fn()];
  const listening = { host, port: 0, onInvite: rung, onError: vi.fn() };
  const agent = await UserAgent.listen(listening);
  const phone = await UserAgent.listen({
    ...listening,
    onMessage: ({ bytes }) => {
      if (bytes.toString().startsWith('CANCEL')) cancels(bytes.toString());
    },
  });
  const rtp = { port: 9, close: () => Promise.resolve(undefined) };
  const scope = {
    ...{ roster: new Roster(), journal: { append: vi.fn() }, hub: { addRtpLeg: () => rtp } },
    services: { clock: { now: () => new Date() }, log: { warn: vi.fn() } },
  };
  const party = new Party({ id: 'leg_1', transport: 'sip' } as never, scope as never, 30);
  onTestFinished(async () => {
    party.end({ reason: 'canceled', initiator: 'api' });
    await Promise.all([agent.close(), phone.close()]);
  });
  const invitations = new Invitations(
    { ready: Promise.resolve(agent) } as never,
    { follow: () => vi.fn() } as never,
    { advertised: { 4: host } } as never,
  );
  const invitation = { destination: phone.address, from: { user: 'us' }, ipVersion: 4 } as const;
  const send = (to: { user: string; host?: string }) =>
    invitations.send(party, { options: {} } as never, [{ ...invitation, to }], true);
  return { party, send, rung, cancels };
}

test('an INVITE that cannot be written fails like a peer that cannot be reached, and leaves no timer', async () => {
  const { send } = await ringing();
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());

  expect(await send({ user: 'desk', host: 'büro.invalid' })).toMatchObject({ reason: 'transport_error' });
  expect(vi.getTimerCount()).toBe(0);
});

test.each([
  ['answered_elsewhere', true],
  ['canceled', false],
] as const)(
  'whether a phone that stops ringing as %s is spared a missed call: %s',
  async (reason, spared) => {
    const { party, send, rung, cancels } = await ringing();
    const sent = send({ user: 'desk' });
    await vi.waitFor(() => expect(rung).toHaveBeenCalled(), 10_000);

    party.end({ reason, initiator: 'system' });

    await sent;
    await vi.waitFor(() => expect(cancels).toHaveBeenCalled(), 10_000);
    expect(String(cancels.mock.lastCall).includes('\r\nReason: SIP;cause=200;')).toBe(spared);
  },
);
