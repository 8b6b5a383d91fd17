import { describe, expect, it } from 'vitest';
import { dtmfTones, G711 } from '#audio';
import { parseKeyEvent, writeKeyEvent } from '#rtp';
import { remote, setUpLeg } from '../../../../../test/media/leg-on-a-bench.js';

type Bench = ReturnType<typeof setUpLeg>;

function pressAsEvents({ leg, peer }: Bench, key: string, payloadType: number, marker = true) {
  for (const [i, duration] of [160, 320, 480, 480, 480].entries()) {
    const payload = writeKeyEvent({ key, duration, end: i >= 2 });
    leg.receive(peer.backdated(payloadType, payload, 0, marker && i === 0), remote);
  }
}

function pressAsTones({ receive, wait }: Bench, keys: string, offset = 0) {
  const codes = G711.PCMU.encode(Int16Array.of(...new Int16Array(offset), ...dtmfTones(keys)));
  for (let at = 0; at + 160 <= codes.length; at += 160) {
    receive(0, codes.subarray(at, at + 160));
    wait(20);
  }
}

describe('hearing digits', () => {
  it.each([96, 97, 101])(
    'uses type %d when it was agreed, and not the type of another clock rate',
    (type) => {
      const bench = setUpLeg();
      bench.configure({ dtmfPayloadType: type });
      pressAsEvents(bench, '1', 110);
      pressAsEvents(bench, '2', type);
      expect(bench.digits).toEqual(['2 rfc4733']);
    },
  );

  it.each([97, 101])('hears type %d when we offered 101 and the answer said 97', (type) => {
    const bench = setUpLeg();
    bench.configure({ dtmfPayloadType: 97, offeredTypes: { payloadType: 0, dtmfPayloadType: 101 } });
    pressAsEvents(bench, '3', type);
    expect(bench.digits).toEqual(['3 rfc4733']);
  });

  it('gives one digit for each press with no marker bit and three ends, and none for a hook flash', () => {
    const bench = setUpLeg();
    bench.configure();
    for (const key of '55#') {
      pressAsEvents(bench, key, 96, false);
      bench.talk(6);
    }
    bench.receive(96, Uint8Array.of(16, 0x8a, 1, 0));
    bench.receive(96, Uint8Array.of(1));
    expect(bench.digits).toEqual(['5 rfc4733', '5 rfc4733', '# rfc4733']);
  });

  it.each([0, 40, 80, 120])(
    'hears tones %d samples into a frame, and cuts all but a click of them',
    (offset) => {
      const bench = setUpLeg();
      bench.configure({ dtmfPayloadType: undefined });
      pressAsTones(bench, '99', offset);
      expect(bench.digits).toEqual(['9 inband', '9 inband']);
      expect(bench.heard.filter((sample) => sample !== 0).length).toBeLessThan(2 * 106);
    },
  );

  it('hears the tones of a leg that nobody listens to', () => {
    const bench = setUpLeg({ detectTones: true, joined: false });
    bench.configure();
    pressAsTones(bench, '*');
    expect(bench.digits).toEqual(['* inband']);
  });

  it('leaves tones alone when events were agreed', () => {
    const bench = setUpLeg();
    bench.configure();
    pressAsTones(bench, '*');
    expect(bench.digits).toEqual([]);
    expect(Math.max(...bench.heard)).toBeGreaterThan(5000);
  });

  it('gives one digit for a press that comes both ways', () => {
    const bench = setUpLeg({ detectTones: true });
    bench.configure();
    for (const key of '44') {
      pressAsEvents(bench, key, 96);
      pressAsTones(bench, key);
    }
    expect(bench.digits.map((digit) => digit[0])).toEqual(['4', '4']);
  });
});

describe('sending digits', () => {
  it('sends a press at one timestamp, with its end three times, inside the audio stream', async () => {
    const { leg, configure, runTo, sent } = setUpLeg();
    configure({ dtmfPayloadType: 97 });
    runTo(20);
    const pressed = leg.keypad.press('#', { durationMs: 60, method: 'rfc4733' });
    runTo(300);
    await pressed;
    const { timestamp: start, sequenceNumber } = sent[0]!;
    expect(sent.map((packet) => packet.sequenceNumber - sequenceNumber)).toEqual([...sent.keys()]);
    expect(
      sent.slice(1, 7).map(({ payloadType, marker, timestamp, payload }) => ({
        payloadType,
        marker,
        at: (timestamp - start) >>> 0,
        ...parseKeyEvent(payload),
      })),
    ).toEqual([
      { payloadType: 97, marker: true, at: 160, key: '#', duration: 160, end: false },
      { payloadType: 97, marker: false, at: 160, key: '#', duration: 320, end: false },
      ...Array(3).fill({ payloadType: 97, marker: false, at: 160, key: '#', duration: 480, end: true }),
      { payloadType: 0, marker: true, at: 960 },
    ]);
  });

  it.each([
    { what: 'events', method: 'rfc4733', heardAs: 'rfc4733', durationMs: 40, agreed: {} },
    { what: 'events of ten seconds', method: 'rfc4733', heardAs: 'rfc4733', durationMs: 10_000, agreed: {} },
    {
      what: 'events among 30 ms packets',
      method: 'rfc4733',
      heardAs: 'rfc4733',
      durationMs: 100,
      agreed: { ptimeMs: 30 },
    },
    { what: 'tones', method: 'inband', heardAs: 'inband', durationMs: 1500, agreed: {} },
    {
      what: 'tones, for want of events',
      method: 'rfc4733',
      heardAs: 'inband',
      durationMs: 40,
      agreed: { dtmfPayloadType: undefined },
    },
  ] as const)(
    'is understood by another leg, in order, as $what',
    ({ method, heardAs, durationMs, agreed }) => {
      const [near, far] = [setUpLeg(), setUpLeg({ detectTones: true })];
      near.configure(agreed);
      far.configure(agreed);
      void near.leg.keypad.press('00', { durationMs, method });
      void near.leg.keypad.press('D', { durationMs, method });
      for (let ms = 0; ms < 3 * (durationMs + 200); ms += 20) {
        near.wait(20);
        for (const { datagram } of near.datagrams.splice(0)) far.leg.receive(datagram, remote);
        far.wait(20);
      }
      expect(far.digits).toEqual(['0', '0', 'D'].map((key) => `${key} ${heardAs}`));
    },
  );
});
