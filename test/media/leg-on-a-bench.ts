import { vi } from 'vitest';
import { type Endpoint, isRtcp, OutgoingStream, parseRtp, type RtpPacket } from '#rtp';
import { Counters } from '../../apps/media-gateway/src/media/counters.js';
import { Hub } from '../../apps/media-gateway/src/media/mixing/hub.js';
import { MediaWatch } from '../../apps/media-gateway/src/media/mixing/media-watch.js';
import { RtpChannel } from '../../apps/media-gateway/src/media/mixing/rtp-channel.js';
import { RtpLeg } from '../../apps/media-gateway/src/media/mixing/rtp-leg.js';
import type { Negotiated } from '../../apps/media-gateway/src/media/negotiated.js';

export const remote = { address: '127.0.0.1', port: 4000 };
export const loud = new Uint8Array(160).fill(0x80);

const agreed: Negotiated = {
  remote,
  rtcp: { ...remote, port: 4001 },
  srtp: undefined,
  codec: 'PCMU',
  payloadType: 0,
  dtmfPayloadType: 96,
  ptimeMs: 20,
  sending: true,
  receiving: true,
};

/** A hub on a clock that moves only with the ticks. */
export function setUpHub() {
  const hub = new Hub();
  let nowMs = 0;
  let legs = 0;
  const runTo = (endMs: number) => {
    while (nowMs + 20 <= endMs) {
      nowMs += 20;
      hub.tick();
    }
  };
  return { hub, runTo, wait: (ms: number) => runTo(nowMs + ms), nowMs: () => nowMs, nextId: () => legs++ };
}

/** An RTP leg with no sockets. Unless it is given a hub, it shares one with a silent listener. */
export function setUpLeg({
  detectTones = false,
  joined = true,
  within = undefined as ReturnType<typeof setUpHub> | undefined,
} = {}) {
  const { hub, runTo, wait, nowMs, nextId } = within ?? setUpHub();
  const sent: RtpPacket[] = [];
  const datagrams: { datagram: Buffer; from: 'rtp' | 'rtcp'; to: Endpoint }[] = [];
  const heard: number[] = [];
  const digits: string[] = [];
  const counters = new Counters();
  const onTimeout = vi.fn();
  const peer = new OutgoingStream();
  const socket = (from: 'rtp' | 'rtcp') => ({
    close: vi.fn(),
    send: (datagram: Buffer, port: number, address: string) => {
      datagrams.push({ datagram, from, to: { address, port } });
      const parsed = parseRtp(datagram);
      if (parsed.kind === 'rtp') sent.push(parsed.packet);
    },
  });
  const leg = new RtpLeg({
    channel: new RtpChannel({ rtp: socket('rtp'), rtcp: socket('rtcp') }, counters),
    counters,
    watch: new MediaWatch(nowMs, onTimeout),
    detectTones,
    nowMs,
    onDigit: (digit, method) => void digits.push(`${digit} ${method}`),
  });
  const id = nextId();
  hub.addLeg(id, leg, joined);
  if (!within) {
    hub.addLeg(nextId(), {
      rateHz: 8000,
      listening: true,
      speak: () => undefined,
      skip: () => undefined,
      hear: (frame) => void heard.push(...frame!),
      close: () => undefined,
    });
  }
  return {
    id,
    leg,
    peer,
    sent,
    datagrams,
    heard,
    digits,
    onTimeout,
    runTo,
    wait,
    reports: () => datagrams.filter(({ datagram }) => isRtcp(datagram)),
    dropped: () => Counters.total([counters]).packetsDropped,
    configure: (change: Partial<Negotiated> = {}) => leg.configure({ ...agreed, ...change }),
    receive: (type: number, payload: Uint8Array) =>
      leg.receive(peer.next(type, payload, payload.length), remote),
    /** The peer sends this many loud frames, on time. */
    talk: (frames: number, stream = peer) => {
      for (let frame = 0; frame < frames; frame++) {
        leg.receive(stream.next(0, loud, 160), remote);
        wait(20);
      }
    },
  };
}
