import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../../../test/support/http-server.js';
import { type AddressPolicy, addressPolicy } from './address-policy.js';
import { Egress } from './egress.js';
import type { Resolve } from './resolver.js';

const LIMITS = { timeoutMs: 5000, maxBytes: 1000 };

/** 127.0.0.1 stands for the public internet, and the rest of loopback for what must not be reached. */
const onlyFirstAddress: AddressPolicy = (ip) =>
  ip === '127.0.0.1' ? undefined : 'it leads to a private address';

function egress(resolve: Resolve = () => Promise.resolve(['127.0.0.1']), policy = onlyFirstAddress): Egress {
  const instance = new Egress(policy, resolve);
  onTestFinished(() => instance.onApplicationShutdown());
  return instance;
}

const forbidden = { reason: 'forbidden' };

test('production refuses loopback, as a literal and behind a name, without connecting', async () => {
  const server = await serve();
  const guarded = egress(undefined, addressPolicy('production'));

  await expect(guarded.post(server.url, {}, '', LIMITS)).rejects.toMatchObject(forbidden);
  await expect(guarded.download(`https://hooks.test:${server.port}/`, LIMITS)).rejects.toMatchObject(
    forbidden,
  );
  expect(server.requests).toEqual([]);
});

test('a name is refused if any one of its addresses is', async () => {
  const server = await serve();
  const mixed = egress(() => Promise.resolve(['127.0.0.1', '127.0.0.2']));

  await expect(mixed.download(`http://a.localhost:${server.port}/`, LIMITS)).rejects.toMatchObject(forbidden);
  expect(server.requests).toEqual([]);
});

test('the address that was checked is the one connected to, whatever DNS says next', async () => {
  const server = await serve((_, response) => response.setHeader('connection', 'close').end('file'));
  const answers = [['127.0.0.1'], ['127.0.0.2']];
  const rebinding = egress(() => Promise.resolve(answers.shift()!));
  const url = `http://a.localhost:${server.port}/`;

  expect(String((await rebinding.download(url, LIMITS)).body)).toBe('file');
  await expect(rebinding.download(url, LIMITS)).rejects.toMatchObject(forbidden);
});

test('a download follows redirects, but not to a refused address and not for ever', async () => {
  const inner = await serve(undefined, '127.0.0.2');
  const targets: Record<string, string> = {
    '/moved': '/file',
    '/loop': '/loop',
    '/literal': inner.url,
    '/named': `http://inner.localhost:${inner.port}/`,
  };
  const outer = await serve(({ url }, response) =>
    url in targets ? response.writeHead(302, { location: targets[url] }).end() : response.end('file'),
  );
  const client = egress(() => Promise.resolve(['127.0.0.2']));

  expect(String((await client.download(`${outer.url}/moved`, LIMITS)).body)).toBe('file');
  await expect(client.download(`${outer.url}/loop`, LIMITS)).rejects.toThrow('redirected more than 3 times');
  await expect(client.download(`${outer.url}/literal`, LIMITS)).rejects.toMatchObject(forbidden);
  await expect(client.download(`${outer.url}/named`, LIMITS)).rejects.toMatchObject(forbidden);
  expect(await client.post(`${outer.url}/literal`, {}, '', LIMITS)).toMatchObject({ status: 302 });
  expect(inner.requests).toEqual([]);
});

test('a body past the limit is cut off, whether or not its length is declared', async () => {
  const server = await serve(({ url }, response) => {
    if (url === '/declared') response.setHeader('content-length', 1e9);
    response.write(Buffer.alloc(url === '/declared' ? 1 : 1001));
  });

  await expect(egress().download(`${server.url}/declared`, LIMITS)).rejects.toMatchObject({
    reason: 'too_large',
  });
  await expect(egress().download(`${server.url}/endless`, LIMITS)).rejects.toMatchObject({
    reason: 'too_large',
  });
  expect((await egress().post(`${server.url}/endless`, {}, '', LIMITS)).body).toHaveLength(1000);
});

test('the time limit covers the look-up, the headers and the body', async () => {
  const server = await serve(({ url }, response) => url === '/body' && response.write('a'));
  const client = egress(() => new Promise(() => undefined));

  for (const url of [
    `http://slow.localhost:${server.port}/`,
    `${server.url}/headers`,
    `${server.url}/body`,
  ]) {
    await expect(client.download(url, { ...LIMITS, timeoutMs: 100 })).rejects.toMatchObject({
      reason: 'timeout',
    });
  }
});

test('a name with no address and a closed port each say so', async () => {
  const server = await serve();
  await server.close();

  await expect(egress(() => Promise.resolve([])).download('http://a.localhost:9/', LIMITS)).rejects.toThrow(
    'has no address',
  );
  await expect(egress().download(server.url, LIMITS)).rejects.toThrow('ECONNREFUSED');
});

test("a WebSocket's addresses are judged as a request's are", async () => {
  const addresses = (url: string, ...answers: string[]) =>
    egress(() => Promise.resolve(answers)).addressesOfSocket(url);

  expect(await addresses('wss://audio.test/a', '127.0.0.1')).toEqual(['127.0.0.1']);
  expect(await addresses('ws://127.0.0.1/a')).toEqual(['127.0.0.1']);
  await expect(addresses('wss://audio.test/a', '127.0.0.1', '127.0.0.2')).rejects.toMatchObject(forbidden);
  await expect(addresses('wss://127.0.0.2/a')).rejects.toMatchObject(forbidden);
  await expect(addresses('ws://audio.test/a', '127.0.0.1')).rejects.toThrow('it must use wss');
  await expect(addresses('https://audio.test/a', '127.0.0.1')).rejects.toThrow('not a ws or wss URL');
});
