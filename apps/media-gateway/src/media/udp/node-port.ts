import { bindIfFree } from '#rtp';
import type { Bind } from './udp-port.js';

/** Works wherever Node does. */
export const bindNodePort: Bind = async (host, port) => {
  const socket = await bindIfFree(host, port);
  if (!socket) return undefined;
  let isOpen = true;
  socket.on('error', () => undefined);
  return {
    address: () => socket.address(),
    listen: (receiver) => void socket.on('message', receiver),
    send(datagram, toPort, address) {
      if (isOpen) socket.send(datagram, toPort, address);
    },
    close() {
      if (isOpen) socket.close();
      isOpen = false;
    },
  };
};
