import { expect, it } from 'vitest';
import { parseRtcp, writeRtcp } from '#rtp';
import { loud, remote, setUpLeg } from '../../../../../test/media/leg-on-a-bench.js';

const emptyReport = () => writeRtcp([{ type: 'report', ssrc: 1, sender: undefined, blocks: [] }]);

it('reports about every five seconds, as a receiver alone when it is not sending', () => {
  const { configure, talk, reports, peer, sent } = setUpLeg();
  configure();
  talk(200);
  configure({ sending: false });
  talk(1300);
  const parsed = reports().map(({ datagram }) => parseRtcp(datagram));
  expect(parsed.length).toBeGreaterThanOrEqual(4);
  expect(parsed.length).toBeLessThanOrEqual(12);
  const { ssrc } = sent[0]!;
  const blocks = [{ ssrc: peer.ssrc, packetsLost: 0 }];
  expect([parsed[0], parsed.at(-1)]).toMatchObject([
    {
      packets: [
        { ssrc, sender: { packets: expect.any(Number) }, blocks },
        { type: 'name', ssrc },
      ],
    },
    {
      packets: [
        { ssrc, sender: undefined, blocks },
        { type: 'name', ssrc },
      ],
    },
  ]);
});

it('shares the RTP port when that was agreed', () => {
  const { configure, wait, reports } = setUpLeg();
  configure({ rtcp: 'mux' });
  wait(4000);
  expect(reports()[0]).toMatchObject({ from: 'rtp', to: remote });
});

it("finds the RTCP port of a peer behind a NAT, and follows nobody else's", () => {
  const { leg, configure, talk, reports } = setUpLeg();
  configure({ remote: { address: '127.0.0.9', port: 4000 }, rtcp: { address: '127.0.0.9', port: 4001 } });
  talk(200);
  expect(reports()[0]).toMatchObject({ from: 'rtcp', to: { ...remote, port: 4001 } });
  leg.receiveRtcp(emptyReport(), { address: '127.0.0.2', port: 5001 }, 'rtcp');
  leg.receiveRtcp(Buffer.from('garbage'), { ...remote, port: 6001 }, 'rtcp');
  leg.receiveRtcp(emptyReport(), { ...remote, port: 7001 }, 'rtcp');
  leg.receiveRtcp(emptyReport(), { ...remote, port: 8001 }, 'rtcp');
  talk(400);
  expect(reports().at(-1)?.to).toEqual({ ...remote, port: 7001 });
});

it('measures a line that takes 100 ms each way and loses one packet in twenty one way', () => {
  const [near, far] = [setUpLeg(), setUpLeg()];
  near.configure();
  far.configure();
  const inFlight: (() => void)[][] = [[], [], [], []];
  for (let tick = 1; tick <= 3000; tick++) {
    near.wait(20);
    far.wait(20);
    const carry = (from: typeof near, to: typeof near, lossy: boolean) =>
      from.datagrams.splice(0).map(({ datagram, from: port }) => () => {
        if (port === 'rtcp') to.leg.receiveRtcp(datagram, { ...remote, port: 4001 }, 'rtcp');
        else if (!lossy || tick % 20 !== 10) to.leg.receive(datagram, remote);
      });
    if (inFlight.length === 5) for (const deliver of inFlight.shift()!) deliver();
    inFlight.push([...carry(near, far, true), ...carry(far, near, false)]);
  }
  expect(near.leg.quality()).toMatchObject({
    packetsSent: 3000,
    lossPercent: 0,
    jitterMs: 0,
    roundTripMs: expect.closeTo(200, 0),
    remoteLossPercent: expect.closeTo(5, 0),
    mos: expect.closeTo(4.4, 1),
  });
  expect(far.leg.quality()).toMatchObject({
    packetsLost: 150,
    lossPercent: expect.closeTo(5, 1),
    remoteLossPercent: 0,
    mos: expect.closeTo(3.9, 1),
  });
});

it('lowers the MOS for packets that come too late to play, though none is lost', () => {
  const { leg, peer, configure, talk, wait } = setUpLeg();
  configure();
  for (let second = 0; second < 10; second++) {
    talk(30);
    const late = peer.next(0, loud, 160);
    wait(20);
    talk(19);
    leg.receive(late, remote);
  }
  expect(leg.quality()?.packetsLost).toBe(0);
  expect(leg.quality()?.mos).toBeLessThan(4.3);
});

it('counts no loss for what a peer numbered but did not send during a hold', () => {
  const { leg, peer, configure, talk } = setUpLeg();
  configure();
  talk(10);
  configure({ receiving: false });
  for (let unsent = 0; unsent < 500; unsent++) peer.next(0, loud, 160);
  configure();
  talk(10);
  expect(leg.quality()).toMatchObject({ packetsReceived: 20, packetsLost: 0, mos: 4.41 });
});
