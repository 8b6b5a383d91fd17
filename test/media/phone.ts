import { onTestFinished } from 'vitest';
import { FRAME_SAMPLES, G711, Ticker, tone } from '#audio';
import { bindIfFree, bindPortPair, OutgoingStream, parseRtp, type RtpPacket } from '#rtp';
import type { Negotiated } from '../../apps/media-gateway/src/media/index.js';

const PAYLOAD_TYPES = { PCMU: 0, PCMA: 8 };

/** An RTP peer on loopback that lasts for one test. */
export async function openPhone(codec: Negotiated['codec'] = 'PCMU', address = '127.0.0.1') {
  const { rtp: socket, rtcp } = (await bindPortPair(bindIfFree, address))!;
  const payloadType = PAYLOAD_TYPES[codec];
  const stream = new OutgoingStream();
  const packets: RtpPacket[] = [];
  let ticker: Ticker | undefined;
  socket.on('message', (datagram) => {
    const parsed = parseRtp(datagram);
    if (parsed.kind === 'rtp') packets.push(parsed.packet);
  });
  onTestFinished(() => {
    ticker?.stop();
    socket.close();
    rtcp.close();
  });
  const send = (port: number, datagram: Buffer) => socket.send(datagram, port, address);

  return {
    packets,
    rtcp,
    send,
    negotiated: {
      remote: { address, port: socket.address().port },
      rtcp: { address, port: rtcp.address().port },
      srtp: undefined,
      codec,
      payloadType,
      dtmfPayloadType: 101,
      ptimeMs: 20,
      sending: true,
      receiving: true,
    } satisfies Negotiated,

    /** Sends a tone to `port` until the test ends or `hush` is called. */
    sing(port: number, frequencyHz: number, isLost: (packet: number) => boolean = () => false) {
      const second = G711[codec].encode(tone(frequencyHz, 1000));
      let position = 0;
      ticker = new Ticker(() => {
        const datagram = stream.next(
          payloadType,
          second.subarray(position, position + FRAME_SAMPLES),
          FRAME_SAMPLES,
        );
        if (!isLost(stream.packets)) send(port, datagram);
        position = (position + FRAME_SAMPLES) % second.length;
      });
      ticker.start();
    },

    hush: () => ticker?.stop(),

    /** The audio of the next `count` packets. */
    async listen(count = 25) {
      const from = packets.length;
      while (packets.length < from + count) await new Promise((resolve) => socket.once('message', resolve));
      return G711[codec].decode(Buffer.concat(packets.slice(from).map((packet) => packet.payload)));
    },
  };
}
