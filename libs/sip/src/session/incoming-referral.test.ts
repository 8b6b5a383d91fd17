import { describe, expect, it } from 'vitest';
import { ScriptedPeer, sdp } from '../../../../test/interop/sip-stack/scripted-peer.js';
import type { Referral } from './call.js';

const REFER_TO = { 'Refer-To': '<sip:+15125550177@127.0.0.1>' };

function referred(fields: Record<string, string> = REFER_TO) {
  const peer = new ScriptedPeer();
  const referrals: Referral[] = [];
  peer.onRefer = (referral) => void referrals.push(referral);
  const call = peer.establish('callee');
  peer.request('REFER', fields);
  return { peer, call, referrals, referral: referrals[0]! };
}

describe('a REFER', () => {
  it('is accepted, and its progress reported in order', async () => {
    const { peer, referral } = referred();
    expect([referral.target.user, referral.replaces, peer.kinds()]).toEqual(['+15125550177', undefined, []]);
    referral.accept();
    const finished = referral.finish(486);
    const [accepted, trying, ...others] = peer.take();
    expect([accepted!.kind, others]).toEqual(['202', []]);
    peer.respond(trying!, 200);
    const final = peer.last('NOTIFY');
    expect(
      [trying!, final].map((sent) => [sent.header('Event'), sent.header('Subscription-State'), sent.body]),
    ).toEqual([
      ['refer;id=2', 'active;expires=900', 'SIP/2.0 100 Trying\r\n'],
      ['refer;id=2', 'terminated;reason=noresource', 'SIP/2.0 486 Busy Here\r\n'],
    ]);
    peer.respond(final, 200);
    await finished;
  });

  it('names the dialog to be replaced', () => {
    const replaces = 'Replaces=a%40127.0.0.2%3Bfrom-tag%3Df%3Bto-tag%3Dt';
    const { referral } = referred({
      r: `"Desk, 2" <sip:102@127.0.0.1;transport=tcp?Require=replaces&${replaces}>`,
    });
    expect(referral).toMatchObject({
      target: { user: '102', host: '127.0.0.1' },
      replaces: { callId: 'a@127.0.0.2', toTag: 't', fromTag: 'f' },
    });
  });

  it('gets no NOTIFY when it asks for none', async () => {
    const { peer, referral } = referred({ ...REFER_TO, 'Refer-Sub': 'false', Require: 'norefersub' });
    await referral.finish(200);
    expect(peer.take().map((sent) => [sent.kind, sent.header('Refer-Sub')])).toEqual([['202', 'false']]);
  });

  it.each([
    [{}, '400'],
    [{ 'Refer-To': '<sip:1@127.0.0.1>, <sip:2@127.0.0.1>' }, '400'],
    [{ 'Refer-To': '<sip:1@127.0.0.1?Replaces=a%3Bto-tag%3Dt>' }, '400'],
    [{ 'Refer-To': '<sip:1@127.0.0.1?Replaces=a%0D%0Ab%3Bto-tag%3Dt%3Bfrom-tag%3Df>' }, '400'],
    [{ 'Refer-To': '<sip:1@127.0.0.1?Replaces=%>' }, '400'],
    [{ 'Refer-To': '<sip:1@127.0.0.1;method=BYE>' }, '403'],
  ])('with %o gets %s and is not reported', (fields, status) => {
    const { peer, referrals } = referred(fields);
    expect([peer.kinds(), referrals]).toEqual([[status], []]);
  });

  it('gets 491 while another is under way, and is welcome after a refusal', async () => {
    const { peer, referral, referrals } = referred();
    peer.request('REFER', REFER_TO);
    referral.refuse(603);
    await referral.finish(200);
    peer.request('REFER', REFER_TO);
    expect([peer.kinds(), referrals.length]).toEqual([['491', '603'], 2]);
  });

  it('gets 403 without a handler, and 500 from one that throws or never decides', () => {
    const unhandled = new ScriptedPeer();
    unhandled.establish('caller');
    unhandled.request('REFER', REFER_TO);
    const broken = new ScriptedPeer();
    broken.onRefer = () => expect.unreachable();
    broken.establish('caller');
    broken.request('REFER', REFER_TO);
    const { peer } = referred();
    peer.clock.advance(32_000);
    expect([unhandled, broken, peer].map((each) => each.kinds())).toEqual([['403'], ['500'], ['500']]);
    expect(broken.errors.splice(0)).toHaveLength(1);
  });

  it('is settled by the end of its dialog', async () => {
    const undecided = referred();
    undecided.peer.request('BYE');
    expect(undecided.peer.kinds()).toEqual(['200', '487']);
    const { peer, referral } = referred();
    referral.accept();
    peer.request('BYE');
    await referral.finish(200);
    expect(peer.kinds()).toEqual(['202', 'NOTIFY', '200']);
  });
});

it('lets no INVITE with Replaces take over a call', () => {
  const peer = new ScriptedPeer();
  const { tags } = peer.establish('callee');
  for (const toTag of [tags!.local, 'unknown']) {
    const Replaces = `scripted;to-tag=${toTag};from-tag=peer`;
    peer.request('INVITE', { 'Call-ID': toTag, To: '<sip:127.0.0.1>', Replaces }, sdp());
  }
  expect([peer.kinds(), peer.incoming.length]).toEqual([['603', '481'], 1]);
});
