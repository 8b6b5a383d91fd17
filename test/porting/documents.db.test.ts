import { expect, onTestFinished, test, vi } from 'vitest';
import { Database, DAY_MS, HOUR_MS, newId } from '#platform';
import { Documents, PortingOrders } from '#porting';
import { Storage } from '#storage';
import { tally } from '../support/domain.js';
import { PDF, usePorting } from './world.js';

const { get, clock, tenant: newTenant, port, move, upload, filesOf, reread } = usePorting();

const newUpload = () =>
  ({ operationId: newId('op'), documentType: 'loa', filename: 'loa', bytes: PDF }) as const;

async function sweep(afterMs = 0) {
  clock.advance(afterMs);
  while (await get(Documents).discardNext());
}

test('an upload whose order refuses it leaves no document and no file', async () => {
  const order = await move(await port(), 'cancelled');

  const adding = get(Documents).add(order, newUpload(), (id) =>
    get(PortingOrders).attach(order, order.id, id),
  );

  await expect(adding).rejects.toThrow('takes no more documents');
  expect((await get(Documents).list(order, { limit: 10 })).data).toEqual([]);
  await sweep();
  expect(await filesOf(order)).toEqual([]);
});

test('the file of an upload whose process died after writing it is removed', async () => {
  const tenant = await newTenant();
  const storage = get(Storage);
  const put = storage.put.bind(storage);
  const written = Promise.withResolvers<undefined>();
  const spy = vi.spyOn(storage, 'put').mockImplementationOnce(async (key, content) => {
    await put(key, content);
    written.resolve(undefined);
    return new Promise(() => undefined);
  });
  onTestFinished(() => spy.mockRestore());

  void get(Documents).add(tenant, newUpload());
  await written.promise;

  await sweep();
  expect(await filesOf(tenant)).toHaveLength(1);
  await sweep(HOUR_MS);
  expect(await filesOf(tenant)).toEqual([]);
});

test('a retry of an upload stores and attaches one document', async () => {
  const [order, request] = [await port(), newUpload()];
  const add = () =>
    get(Documents).add(order, request, (id) => get(PortingOrders).attach(order, order.id, id));

  const [first, second] = [await add(), await add()];

  expect([second.id, (await reread(order)).documentIds, await filesOf(order)]).toEqual([
    first.id,
    [first.id],
    [first.id],
  ]);
});

test("a submitted order's documents are kept for good, and others go after 30 days or when deleted", async () => {
  const tenant = await newTenant();
  const [proof, unused, deleted] = [await upload(tenant), await upload(tenant), await upload(tenant)];
  await move(await port({ documentIds: [proof] }, tenant), 'cancelled');

  await expect(get(Documents).delete(tenant, proof)).rejects.toMatchObject({ code: 'resource_in_use' });
  await get(Documents).delete(tenant, deleted);
  await expect(port({ documentIds: [deleted] }, tenant)).rejects.toThrow(deleted);
  await sweep();
  expect(await filesOf(tenant)).toEqual([proof, unused]);
  await sweep(400 * DAY_MS);
  expect(await filesOf(tenant)).toEqual([proof]);
});

test("another tenant's document cannot be put on an order", async () => {
  const id = await upload(await newTenant());

  await expect(port({ documentIds: [id] })).rejects.toMatchObject({ code: 'validation_failed' });
});

test('a tenant can keep 100 documents that are on no submitted order', async () => {
  const tenant = await newTenant();
  const ids = await Promise.all(Array.from({ length: 100 }, () => upload(tenant)));

  await expect(upload(tenant)).rejects.toThrow('one too many');
  await port({ documentIds: ids.slice(0, 1) }, tenant);
  expect(await upload(tenant)).toMatch(/^doc_/);
});

test('a document that is taken off a submitted order is still kept, unlike one taken off a draft', async () => {
  const tenant = await newTenant();
  const [proof, fromDesk, drafted] = [await upload(tenant), await upload(tenant), await upload(tenant)];
  const { id } = await port({ documentIds: [drafted], isDraft: true }, tenant);
  await get(PortingOrders).edit(tenant, id, { documentIds: [proof] });
  await move(await get(PortingOrders).submit(tenant, id), 'exception');
  await get(PortingOrders).attach('desk', id, fromDesk);

  await get(PortingOrders).edit(tenant, id, { documentIds: [] });

  for (const kept of [proof, fromDesk])
    await expect(get(Documents).delete(tenant, kept)).rejects.toMatchObject({ code: 'resource_in_use' });
  await sweep(400 * DAY_MS);
  expect(await filesOf(tenant)).toEqual([proof, fromDesk]);
});

test('the documents of a cancelled order count towards the quota of bytes, and those of a ported one do not', async () => {
  const tenant = await newTenant();
  const documentIds = [await upload(tenant)];
  const allButOneFile = 1024 ** 3 - 100 * 1024;
  await get(Database)
    .sql`UPDATE porting_documents SET size_bytes = ${allButOneFile} WHERE id = ${documentIds[0]}`;
  await move(await port({ documentIds }, tenant), 'cancelled');

  expect(await tally([1, 2, 3].map(() => upload(tenant)))).toEqual({ ok: 1, validation_failed: 2 });
  await expect(upload(tenant)).rejects.toThrow('past 1024 MB');

  await move(
    await move(await port({ documentIds }, tenant), 'foc_confirmed', { focAt: clock.now() }),
    'ported',
  );
  expect(await upload(tenant)).toMatch(/^doc_/);
});
