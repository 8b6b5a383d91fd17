import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { type Answer, AUTHORITATIVE_ANSWER, decode, encode } from 'dns-packet';

const NO_SUCH_NAME = 3;

interface Records {
  A: string;
  AAAA: string;
  SRV: { target: string; port: number; priority?: number; weight?: number };
}

/** A DNS server on loopback that knows only what it is told. The caller closes it. */
export async function dnsServer() {
  const zone = new Map<string, Answer[]>();
  const asked: string[] = [];
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  socket.on('message', (query, { address, port }) => {
    const { id, questions = [] } = decode(query);
    const key = `${questions[0]?.type} ${questions[0]?.name.toLowerCase()}`;
    asked.push(key);
    const answers = zone.get(key);
    const flags = AUTHORITATIVE_ANSWER | (answers ? 0 : NO_SUCH_NAME);
    socket.send(encode({ type: 'response', id, flags, questions, answers }), port, address);
  });
  return {
    address: `127.0.0.1:${socket.address().port}`,
    /** Each query, as `TYPE name`. */
    asked,
    set<Type extends keyof Records>(name: string, type: Type, answers: Records[Type][]) {
      zone.set(
        `${type} ${name}`,
        answers.map((data) => ({ name, type, ttl: 0, data }) as Answer),
      );
    },
    close: () => void socket.close(),
  };
}
