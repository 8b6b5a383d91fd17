import type { Socket } from 'node:dgram';
import { workerData } from 'node:worker_threads';
import { bindIfFree } from '#rtp';
import { serve } from '../../media/threads/serve.js';
import { createIdentity } from './dtls-handshake.js';
import { Peer } from './peer.js';
import type { PeerProtocol, PeerResult, PeerSettings } from './protocol.js';

/** The port that the system chooses for one address may be taken on the other. */
const SYSTEM_ATTEMPTS = 8;

const { hosts } = workerData as PeerSettings;
const identity = await createIdentity();
const peers = new Map<number, Peer>();

serve<PeerProtocol>((emit) => async (command): Promise<PeerResult> => {
  const { peerId } = command;
  const peer = peers.get(peerId);
  switch (command.type) {
    case 'open': {
      let sockets: Socket[] = [];
      for (let left = command.port ? 1 : SYSTEM_ATTEMPTS; left > 0 && sockets.length === 0; left--) {
        sockets = await bindEveryHost(command.port);
      }
      if (sockets[0]) peers.set(peerId, new Peer(sockets, identity, (event) => emit({ ...event, peerId })));
      return { port: sockets[0]?.address().port };
    }
    case 'pipe':
      if (peer) peer.pipeTo(command.pipe);
      else command.pipe.close();
      return {};
    case 'negotiate':
      return { local: peer?.negotiate(command.remote) };
    case 'close':
      peers.delete(peerId);
      return { reported: await peer?.close() };
  }
});

/** The same port on all of them, or none. */
async function bindEveryHost(port: number | undefined): Promise<Socket[]> {
  const sockets: Socket[] = [];
  try {
    for (const host of hosts) {
      const socket = await bindIfFree(host, sockets[0]?.address().port ?? port ?? 0);
      if (!socket) return [];
      sockets.push(socket);
    }
    return sockets;
  } finally {
    if (sockets.length < hosts.length) for (const socket of sockets) socket.close();
  }
}
