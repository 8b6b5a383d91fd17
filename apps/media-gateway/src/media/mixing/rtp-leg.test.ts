import { describe, expect, it } from 'vitest';
import { G711, tone } from '#audio';
import { OutgoingStream, writeRtp } from '#rtp';
import { loud, remote, setUpLeg as setUp } from '../../../../../test/media/leg-on-a-bench.js';

describe('sending', () => {
  it('starts when the leg is configured', () => {
    const { configure, runTo, sent } = setUp();
    runTo(100);
    configure({ codec: 'PCMA', payloadType: 8 });
    runTo(120);
    expect(sent).toMatchObject([{ marker: true, payloadType: 8, payload: Buffer.alloc(160, 0xd5) }]);
  });

  it.each([
    [10, 80],
    [30, 240],
    [120, 960],
    [0, 160],
    [5000, 160],
    [NaN, 160],
  ])('answers a ptime of %d with packets of %d bytes', (ptimeMs, bytes) => {
    const { configure, runTo, sent } = setUp();
    configure({ ptimeMs });
    runTo(1200);
    expect(sent.map((packet) => packet.payload.length)).toEqual(Array(9600 / bytes).fill(bytes));
  });

  it('sends nothing to an address that is not trusted, and then only to where the peer is heard', () => {
    const { configure, wait, talk, datagrams } = setUp();
    const signalled = { address: '127.0.0.9', port: 4000 };
    configure({ awaitsPeer: true, remote: signalled, rtcp: { ...signalled, port: 4001 } });
    wait(8000);
    expect(datagrams).toEqual([]);
    talk(400);
    expect(datagrams.map(({ to }) => to)).toEqual(Array(400).fill(remote));
  });

  it('stays one unbroken stream through changes of codec, ptime and address', () => {
    const { configure, runTo, sent } = setUp();
    const changes = [{ ptimeMs: 30 }, { codec: 'PCMA', payloadType: 8, ptimeMs: 40 }, {}] as const;
    changes.forEach((change, i) => {
      configure({ ...change, remote: { ...remote, port: 4000 + 2 * i } });
      runTo(100 * (i + 1));
    });
    expect(new Set(sent.map((packet) => packet.payload.length))).toEqual(new Set([240, 320, 160]));
    sent.reduce((previous, packet) => {
      expect(packet).toMatchObject({
        ssrc: previous.ssrc,
        marker: false,
        sequenceNumber: previous.sequenceNumber + 1,
        timestamp: (previous.timestamp + previous.payload.length) >>> 0,
      });
      return packet;
    });
  });

  it.each([{ sending: false }, { remote: { ...remote, port: 0 } }])(
    'pauses for %o, and resumes with the next sequence number and the true time',
    (hold) => {
      const { configure, runTo, sent } = setUp();
      configure();
      runTo(20);
      configure(hold);
      runTo(1000);
      configure();
      runTo(1020);
      const { sequenceNumber, timestamp } = sent[0]!;
      expect(sent.slice(1)).toMatchObject([
        { marker: true, sequenceNumber: sequenceNumber + 1, timestamp: (timestamp + 8000) >>> 0 },
      ]);
    },
  );
});

describe('receiving', () => {
  it.each([10, 20, 30, 40, 200])('plays unannounced packets of %d ms sample for sample', (ptimeMs) => {
    const { configure, receive, runTo, heard } = setUp();
    const codes = G711.PCMU.encode(tone(440, 1200));
    for (let ms = 0; ms < 1200; ms += ptimeMs) {
      runTo(ms);
      configure();
      receive(0, codes.subarray(ms * 8, (ms + ptimeMs) * 8));
    }
    runTo(1300);
    expect(heard.slice(0, -480)).toEqual([...new Int16Array(320), ...G711.PCMU.decode(codes)]);
  });

  it.each([
    { what: 'a telephone event', type: 96, drops: 0 },
    { what: 'comfort noise', type: 13, drops: 0 },
    { what: 'an unknown payload type', type: 18, drops: 1 },
    { what: 'an oversized packet', type: 0, drops: 1, payload: Buffer.alloc(1601, 0x80) },
    { what: 'audio while not receiving', type: 0, drops: 0, receiving: false },
  ])('does not play $what', ({ type, drops, payload = loud, receiving = true }) => {
    const { configure, receive, runTo, heard, dropped } = setUp();
    configure({ receiving });
    receive(type, payload);
    runTo(200);
    expect([new Set(heard), dropped()]).toEqual([new Set([0]), drops]);
  });

  it('plays the payload alone of a packet with CSRCs, an extension and padding', () => {
    const { leg, configure, runTo, heard } = setUp();
    configure();
    const header = { marker: false, payloadType: 0, sequenceNumber: 1, timestamp: 0, ssrc: 1 };
    const extension = { profile: 0xbede, data: Buffer.alloc(8, 0x11) };
    leg.receive(writeRtp({ ...header, csrcs: [2, 3], extension, payload: loud, paddingBytes: 12 }), remote);
    runTo(200);
    expect(heard.slice(0, 480)).toEqual([...new Int16Array(320), ...Array(160).fill(32_124)]);
  });

  it.each([
    { what: 'a new SSRC with lower numbers', next: { ssrc: 2, sequenceNumber: 5, timestamp: 0 }, gapMs: 0 },
    { what: 'the wrap of both counters', next: { ssrc: 1, sequenceNumber: 0, timestamp: 0 }, gapMs: 0 },
    { what: 'a long gap', next: { ssrc: 1, sequenceNumber: 0, timestamp: 0 }, gapMs: 90_000 },
  ])('goes on after $what, and counts no loss', ({ next, gapMs }) => {
    const { leg, configure, talk, wait, heard } = setUp();
    configure();
    talk(20, new OutgoingStream({ ssrc: 1, sequenceNumber: 2 ** 16 - 20, timestamp: 2 ** 32 - 3200 }));
    wait(gapMs);
    heard.length = 0;
    talk(20, new OutgoingStream(next));
    expect(new Set(heard.slice(360))).toEqual(new Set([32_124]));
    expect(leg.quality()).toMatchObject({ packetsReceived: 40, packetsLost: 0, jitterMs: 0 });
  });

  it('does not latch to RTCP or garbage', () => {
    const { leg, configure, receive, runTo, heard } = setUp();
    configure();
    leg.receive(Buffer.from('80c9000100000001', 'hex'), { ...remote, port: 4001 });
    leg.receive(Buffer.from('garbage'), { ...remote, port: 5000 });
    receive(0, loud);
    runTo(200);
    expect(heard).toContain(32_124);
  });

  it('does not decode waiting packets with a new codec', () => {
    const { configure, receive, runTo, heard } = setUp();
    configure();
    receive(0, loud);
    configure({ codec: 'PCMA', payloadType: 8 });
    runTo(200);
    expect(new Set(heard)).toEqual(new Set([0]));
  });
});

describe('the media time-out', () => {
  it('counts from the start of the watch, and reports the configure once if no packet came', () => {
    const { leg, configure, runTo, onTimeout } = setUp();
    runTo(100);
    configure();
    runTo(5000);
    leg.watch.start(1000);
    runTo(6000);
    expect(onTimeout).not.toHaveBeenCalled();
    runTo(10_000);
    expect(onTimeout.mock.calls).toEqual([[100]]);
  });

  it('is put off by any RTP from the peer, but not by a refresh or a stranger', () => {
    const { leg, configure, receive, runTo, onTimeout } = setUp();
    configure();
    leg.watch.start(1000);
    runTo(900);
    receive(13, Uint8Array.of(60));
    runTo(1800);
    leg.receive(new OutgoingStream().next(0, loud, 160), { ...remote, port: 5000 });
    configure();
    runTo(1920);
    expect(onTimeout.mock.calls).toEqual([[900]]);
  });

  it.each([{ sending: false }, { receiving: false }])('waits out a hold with %o', (hold) => {
    const { leg, configure, runTo, onTimeout } = setUp();
    configure();
    leg.watch.start(1000);
    configure(hold);
    runTo(5000);
    configure();
    runTo(7000);
    expect(onTimeout.mock.calls).toEqual([[5000]]);
  });
});
