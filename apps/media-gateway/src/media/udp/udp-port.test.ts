import { readdirSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import type { Endpoint } from '#rtp';
import { chooseBind } from './choose-bind.js';
import { bindNodePort } from './node-port.js';
import type { Bind } from './udp-port.js';

const chosen = await chooseBind();

async function open(bind: Bind, address = '127.0.0.1') {
  const socket = (await bind(address, 0))!;
  onTestFinished(() => socket.close());
  const heard: [string, Endpoint][] = [];
  const kept: Buffer[] = [];
  socket.listen((datagram, { address, port }) => {
    kept.push(datagram);
    heard.push([datagram.toString(), { address, port }]);
  });
  const at = { address, port: socket.address().port };
  const tell = (to: { at: Endpoint }, text: string) =>
    socket.send(Buffer.from(text), to.at.port, to.at.address);
  return { socket, at, heard, kept, tell };
}

it('uses plain system calls on Linux for x86-64, and Node elsewhere', () => {
  expect(chosen === bindNodePort).toBe(process.platform !== 'linux' || process.arch !== 'x64');
});

describe.each([
  ['this machine', chosen],
  ['any machine', bindNodePort],
])('the port for %s', (_, bind) => {
  it.each(['127.0.0.1', '::1'])('tells its peers on %s apart, both ways', async (host) => {
    const [port, one, other] = [
      await open(bind, host),
      await open(bindNodePort, host),
      await open(bind, host),
    ];
    for (const [i, peer] of [one, one, other, one].entries()) {
      peer.tell(port, `in ${i}`);
      port.tell(peer, `out ${i}`);
      await vi.waitFor(() => expect(port.heard.at(-1)).toEqual([`in ${i}`, peer.at]), { interval: 2 });
    }
    await vi.waitFor(() => {
      expect(one.heard).toEqual(['out 0', 'out 1', 'out 3'].map((text) => [text, port.at]));
      expect(other.heard).toEqual([['out 2', port.at]]);
    });
  });

  it('hands over a burst whole and in order, in memory that the next datagram does not touch', async () => {
    const [port, peer] = [await open(bind), await open(bind)];
    const texts = ['', 'x'.repeat(60_000), ...Array.from({ length: 50 }, (_, i) => `packet ${i}`)];
    for (const text of texts) peer.tell(port, text);
    await vi.waitFor(() => expect(port.kept.map(String)).toEqual(texts));
  });

  it('gives nothing for a port that is taken, and holds no descriptor for it', async () => {
    const { at, socket } = await open(bind);
    const descriptors = readdirSync('/dev/fd').length;
    for (let i = 0; i < 20; i++) expect(await bind(at.address, at.port)).toBeUndefined();
    expect(readdirSync('/dev/fd').length).toBeLessThanOrEqual(descriptors);

    socket.close();
    const again = await bind(at.address, at.port);
    expect(again?.address().port).toBe(at.port);
    again?.close();
  });

  it('sends nothing once it is closed, though another has taken its descriptor', async () => {
    const [closed, peer] = [await open(bind), await open(bind)];
    closed.socket.close();
    const next = await open(bind);
    closed.tell(peer, 'from the closed one');
    closed.socket.close();
    next.tell(peer, 'from the next');
    await vi.waitFor(() => expect(peer.heard).toEqual([['from the next', next.at]]));
  });

  it('goes on after sending to a port where nobody listens', async () => {
    const [port, gone, peer] = [await open(bind), await open(bind), await open(bind)];
    gone.socket.close();
    port.tell(gone, 'lost');
    port.tell(peer, 'found');
    peer.tell(port, 'heard');
    await vi.waitFor(() => expect([...peer.kept, ...port.kept].map(String)).toEqual(['found', 'heard']));
  });
});
