import { hash } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';

interface Loss {
  /** From 0 to 1, each way. */
  rate: number;
  seed: string;
}

/**
 * Passes datagrams between two ports of 127.0.0.1, and drops a share of them. It has an address of its own, so the
 * gateway takes the peer for one behind a NAT, and sends it nothing that does not go through here. The peer must
 * ask for `rport`.
 */
export async function lossyRelay(address: string, gatewayPort: number, { rate, seed }: Loss) {
  const socket = createSocket({ type: 'udp4', recvBufferSize: 4 * 1024 * 1024 }).bind(0, address);
  await once(socket, 'listening');
  onTestFinished(() => void socket.close());
  const relay = {
    address,
    port: socket.address().port,
    /** Learned from the peer's first datagram, or set if the gateway is to speak first. */
    peerPort: undefined as number | undefined,
    seen: 0,
    dropped: 0,
  };
  socket.on('message', (datagram, { port }) => {
    if (port !== gatewayPort) relay.peerPort = port;
    const isLost = hash('sha256', `${seed} ${relay.seen++}`, 'buffer').readUInt32BE() < rate * 2 ** 32;
    const to = port === gatewayPort ? relay.peerPort : gatewayPort;
    if (isLost) relay.dropped++;
    else if (to) socket.send(datagram, to, '127.0.0.1');
  });
  return relay;
}
