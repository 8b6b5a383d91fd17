import { randomBytes } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import type { Stack } from './stack.js';
import { until } from './wait.js';

/** A bare loopback socket that keeps what it is sent, and can send the gateway an anonymous INVITE. */
export async function udpPeer(stack: Stack, address = '127.0.0.1') {
  const sipPort = Number(stack.local.sip_address.split(':')[1]);
  const socket = createSocket('udp4').bind(0, address);
  await once(socket, 'listening');
  onTestFinished(() => void socket.close());
  const received: string[] = [];
  socket.on('message', (datagram) => received.push(datagram.toString()));
  const { port } = socket.address();
  const send = (datagram: string | Buffer) => socket.send(datagram, sipPort, '127.0.0.1');

  /** The status of the first answer, other than 100, to a new INVITE. */
  const invite = async (number: string, ...extraHeaders: string[]) => {
    const id = randomBytes(8).toString('hex');
    const lines = [
      `INVITE sip:${number}@127.0.0.1:${sipPort} SIP/2.0`,
      `Via: SIP/2.0/UDP ${address}:${port};branch=z9hG4bK${id}`,
      `From: <sip:anonymous@${address}>;tag=${id}`,
      `To: <sip:${number}@127.0.0.1>`,
      `Call-ID: ${id}`,
      'CSeq: 1 INVITE',
      `Contact: <sip:${address}:${port}>`,
      'Max-Forwards: 70',
      ...extraHeaders,
      'Content-Length: 0',
    ];
    send(`${lines.join('\r\n')}\r\n\r\n`);
    const answer = await until(() =>
      received.find((text) => text.includes(id) && !text.startsWith('SIP/2.0 100')),
    );
    return Number(answer.slice(8, 11));
  };
  return { port, received, send, invite };
}
