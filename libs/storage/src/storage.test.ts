import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { mkdtemp, readdir, rm, utimes, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import fastify from 'fastify';
import { afterAll, describe, expect, test } from 'vitest';
import { Clock, readSettings } from '#platform';
import { FILES_PATH, FolderStorage } from './folder-storage.js';
import { LinkSigner } from './link-signer.js';
import { S3Storage } from './s3-storage.js';
import { StorageSettings } from './storage.settings.js';

const root = await mkdtemp(join(tmpdir(), 'tollwire-storage-'));
const clock = new Clock();
const now = clock.now.bind(clock);

const api = fastify().get(FILES_PATH, async (request, reply) => {
  try {
    const { headers, content } = await folder.download(new URLSearchParams(request.query as any));
    return await reply.headers(headers).send(content);
  } catch (error: any) {
    return reply.status(error.code === 'forbidden' ? 403 : 404).send(error.message);
  }
});
const folder: FolderStorage = await new FolderStorage(
  { path: join(root, 'folder'), publicUrl: await api.listen({ host: '127.0.0.1', port: 0 }) },
  new LinkSigner(randomBytes(32), clock),
).prepare();

const require = createRequire(import.meta.url);
const S3rver = require('@20minutes/s3rver');
const s3rver = new S3rver({
  ...{ address: '127.0.0.1', port: 0, silent: true },
  ...{ directory: join(root, 's3'), configureBuckets: [{ name: 'files' }] },
});
const endpoint = `http://127.0.0.1:${(await s3rver.run()).port}`;
const s3 = new S3Storage(
  { name: 'files', region: 'us-east-1', endpoint, accessKeyId: 'S3RVER', secretAccessKey: 'S3RVER' },
  clock,
);

afterAll(async () => {
  s3.onApplicationShutdown();
  await Promise.all([api.close(), s3rver.close()]);
  await rm(root, { recursive: true });
});

const newKey = () => `tests/${randomUUID()}.bin`;
const from = (content: string) => Readable.from([Buffer.from(content)]);
const linkTo = (key: string) => ({ key, contentType: 'image/png', filename: 'a.png', lifetimeSeconds: 60 });
const digest = (bytes: Buffer) => createHash('sha256').update(bytes).digest('hex');

function* breakingOff() {
  yield Buffer.from('half');
  throw new Error('The source broke off');
}

describe.each([
  { name: 'a folder', storage: folder },
  { name: 'S3', storage: s3 },
])('$name', ({ storage }) => {
  test('stores, replaces and deletes a file, and deleting it again is no error', async () => {
    const key = newKey();
    await storage.put(key, from('first'));
    await storage.put(key, from('second'));

    const file = await storage.get(key);
    expect([file!.sizeBytes, await text(file!.content)]).toEqual([6, 'second']);

    await storage.delete(key);
    await storage.delete(key);
    expect(await storage.get(key)).toBeUndefined();
  });

  test.each([0, 11])('streams %i MB whose length is not known beforehand', async (megabytes) => {
    const key = newKey();
    const chunks = Array.from({ length: megabytes }, () => randomBytes(1024 * 1024));

    await storage.put(key, Readable.from(chunks));

    expect(digest(await buffer((await storage.get(key))!.content))).toBe(digest(Buffer.concat(chunks)));
  });

  test('keeps the old file when the new one breaks off', async () => {
    const key = newKey();
    await storage.put(key, from('whole'));

    await expect(storage.put(key, Readable.from(breakingOff()))).rejects.toThrow('broke off');

    expect(await text((await storage.get(key))!.content)).toBe('whole');
  });

  test.each(['../up', 'a/../b', '/absolute', 'a//b', '.partial/a', ''])('refuses the key %j', async (key) => {
    await expect(storage.put(key, from('x'))).rejects.toThrow('not a storage key');
    await expect(storage.get(key)).rejects.toThrow('not a storage key');
  });

  test('a signed URL downloads the file as an attachment', async () => {
    const key = newKey();
    await storage.put(key, from('<html>'));

    const response = await fetch(await storage.signedUrl({ ...linkTo(key), filename: 'my bill\r\n.png' }));

    expect(await response.text()).toBe('<html>');
    expect(response.headers.get('content-type')).toBe('image/png');
    expect(response.headers.get('content-disposition')).toBe('attachment; filename="my bill__.png"');
  });

  test('a signed URL expires, and one for a deleted file finds nothing', async () => {
    const key = newKey();
    await storage.put(key, from('x'));
    const fresh = await storage.signedUrl(linkTo(key));
    clock.now = () => new Date(Date.now() - 61_000);
    const stale = await storage.signedUrl(linkTo(key));
    clock.now = now;

    expect((await fetch(stale)).status).toBe(403);
    await storage.delete(key);
    expect((await fetch(fresh)).status).toBe(404);
  });
});

// Not on s3rver, which leaves * and ' unescaped when it checks a query's signature, against Signature Version 4.
test('a download keeps a name in any script', async () => {
  const key = newKey();
  await folder.put(key, from('x'));

  const { headers } = await fetch(await folder.signedUrl({ ...linkTo(key), filename: 'Счёт "1".png' }));

  expect(decodeURIComponent(headers.get('content-disposition')!)).toContain(`filename*=UTF-8''Счёт "1".png`);
});

test.each(['key', 'type', 'filename', 'expires', 'signature'])(
  "a folder's link is refused with its %s changed or missing",
  async (name) => {
    const key = newKey();
    await folder.put(key, from('x'));
    const url = new URL(await folder.signedUrl(linkTo(key)));

    url.searchParams.set(name, `${url.searchParams.get(name)}1`);
    expect((await fetch(url)).status).toBe(403);
    url.searchParams.delete(name);
    expect((await fetch(url)).status).toBe(403);
  },
);

test("a folder keeps no part of a failed write, and clears a dead process's at the next start", async () => {
  const partials = join(root, 'folder', '.partial');
  await folder.put(newKey(), Readable.from(breakingOff())).catch(() => undefined);
  await Promise.all(['abandoned', 'in-progress'].map((name) => writeFile(join(partials, name), 'x')));
  await utimes(join(partials, 'abandoned'), 0, 0);

  await folder.prepare();

  expect(await readdir(partials)).toEqual(['in-progress']);
});

test('a bucket needs its region and key in the settings, and a folder the public URL', () => {
  expect(() => readSettings({ S3_BUCKET: 'files' }, StorageSettings)).toThrow(
    /S3_REGION is not set[^]*S3_ACCESS_KEY_ID is not set[^]*S3_SECRET_ACCESS_KEY is not set/,
  );
  expect(() => readSettings({ STORAGE_DIR: root }, StorageSettings)).toThrow('PUBLIC_URL is not set');
});
