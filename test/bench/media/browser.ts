import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { MediaStreamTrack, RTCPeerConnection } from 'werift';
import { CODECS, loadOpus, Ticker, tone } from '#audio';
import { OutgoingStream } from '#rtp';
import { until } from '../../support/wait.js';
import { HOST } from './traffic.js';

const FRAME_SAMPLES = 320;
const OPUS_FRAME_DURATION = 960;

/** A second of a tone, encoded once, so that the pages leave the CPU to the gateway. */
export async function opusSong(): Promise<Uint8Array[]> {
  const encoder = CODECS.opus.createEncoder();
  await loadOpus();
  await setImmediate();
  const samples = tone(700, 1000, { sampleRateHz: 16_000 });
  return Array.from({ length: 50 }, (_, i) =>
    encoder.encode(samples.subarray(i * FRAME_SAMPLES, (i + 1) * FRAME_SAMPLES))!,
  );
}

/** A page's end of a call, on loopback alone: werift stands in for the browser. Resolves to its hang-up. */
export async function joinAsBrowser(
  { url, token }: { url: string; token: string },
  song: Uint8Array[],
): Promise<() => Promise<void>> {
  const peer = new RTCPeerConnection({
    iceServers: [],
    iceUseIpv4: false,
    iceUseIpv6: false,
    iceAdditionalHostAddresses: [HOST],
    iceInterfaceAddresses: { udp4: HOST },
  });
  const track = new MediaStreamTrack({ kind: 'audio' });
  peer.addTransceiver(track, { direction: 'sendrecv' });
  // Left to itself, werift asks a public STUN server even when it is given none.
  assert.ok(peer.iceTransports.length > 0);
  for (const { connection } of peer.iceTransports) connection.stunServer = undefined;
  await peer.setLocalDescription(await peer.createOffer());

  const socket = new WebSocket(url);
  const send = (message: object) => socket.send(JSON.stringify(message));
  socket.onopen = () => send({ type: 'join', token, session: randomUUID() });
  socket.onmessage = ({ data }) => {
    const { type, sdp, message } = JSON.parse(data);
    if (type === 'joined') send({ type: 'offer', sdp: peer.localDescription!.sdp });
    if (type === 'answer') void peer.setRemoteDescription({ type, sdp });
    if (type === 'error') console.error(message);
  };
  await until(() => peer.connectionState === 'connected');

  const stream = new OutgoingStream();
  const ticker = new Ticker(() =>
    track.writeRtp(stream.next(96, song[stream.packets % song.length]!, OPUS_FRAME_DURATION)),
  );
  ticker.start();
  return async () => {
    ticker.stop();
    socket.close();
    await peer.close();
  };
}
