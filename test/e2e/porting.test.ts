import { expect, onTestFinished, test } from 'vitest';
import { connectToStack } from '../support/carriers/connect.js';
import { TelnyxPortingServer } from '../support/carriers/telnyx-porting.js';
import { succeeded } from '../support/client.js';
import { BILL, outsideNumber } from '../support/porting.js';
import { sharedStack } from '../support/stack.js';
import { operator, Tenant } from '../support/tenants.js';
import { until } from '../support/wait.js';

const stack = sharedStack();
const admin = operator(stack);
const DOCUMENTS = '/v1/numbers/porting-documents';
const ORDERS = '/v1/numbers/porting-orders';
const MEGABYTE = 1024 * 1024;

test('a document is judged by its content, and its link downloads it with no key and never as a page', async () => {
  const tenant = await Tenant.create(stack);
  const png = Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), Buffer.from('<script>1</script>')]);

  const refused = await tenant.upload(DOCUMENTS, { file: '<html></html>', filename: 'bill.pdf' });
  const document = succeeded(
    'The upload',
    await tenant.upload(DOCUMENTS, { file: png, filename: 'bill.html' }),
  );

  expect([refused.status, refused.body.error.message]).toEqual([
    400,
    expect.stringContaining('PDF, PNG or JPEG'),
  ]);
  const download = await fetch((await admin.get(`/admin/v1/porting-documents/${document.id}`)).download_url);
  expect(Buffer.from(await download.arrayBuffer())).toEqual(png);
  expect(Object.fromEntries(download.headers)).toMatchObject({
    'content-type': 'image/png',
    'content-disposition': expect.stringMatching(/^attachment; filename="?bill\.html\.png/),
    'x-content-type-options': 'nosniff',
  });
  const altered = await fetch(document.download_url.replace('image%2Fpng', 'text%2Fhtml'));
  expect([altered.status, ((await altered.json()) as any).error.code]).toEqual([403, 'forbidden']);
  expect(await tenant.all(DOCUMENTS)).toHaveLength(1);
});

test('a document may be 20 MB and no more', async () => {
  const tenant = await Tenant.create(stack);
  const ofSize = (bytes: number) => tenant.upload(DOCUMENTS, { file: Buffer.alloc(bytes, '%PDF-') });

  expect((await ofSize(20 * MEGABYTE)).body.size_bytes).toBe(20 * MEGABYTE);
  const { status, body } = await ofSize(20 * MEGABYTE + 1);
  expect([status, body.error.message]).toEqual([413, expect.stringContaining('20 MB')]);
});

test("an upload cannot be put on another tenant's order", async () => {
  const [owner, other] = [await Tenant.create(stack), await Tenant.create(stack)];
  const { id } = await owner.post(ORDERS, { phone_numbers: [outsideNumber()], draft: true });

  expect((await other.upload(DOCUMENTS, { ...BILL, fields: { porting_order_id: id } })).status).toBe(404);

  expect([await other.all(DOCUMENTS), (await owner.get(`${ORDERS}/${id}`)).documents]).toEqual([[], []]);
});

test('where no carrier fetches records the API says so, and the desk answers by hand, once', async () => {
  const [tenant, number] = [await Tenant.create(stack), outsideNumber()];
  const [coverage] = (await tenant.post('/v1/numbers/csr-coverage', { phone_numbers: [number] })).data;
  expect(coverage).toMatchObject({
    has_csr_coverage: false,
    reason: expect.stringContaining('porting desk'),
  });

  expect(await tenant.refusal('POST', '/v1/numbers/csr-requests', { phone_number: number })).toBe(
    '400 validation_failed',
  );
  const bill = succeeded('The upload', await tenant.upload(DOCUMENTS, BILL));
  const { id } = await tenant.post('/v1/numbers/csr-requests', {
    document_id: bill.id,
    phone_number: number,
    end_user: { pin: '4471' },
  });
  expect(await admin.all('/admin/v1/csr-requests?status=pending')).toContainEqual(
    expect.objectContaining({ id, pin: '4471', document_id: bill.id }),
  );
  await admin.post(`/admin/v1/csr-requests/${id}/complete`, { end_user: { name: 'YOURCO LTD' } });

  expect(await tenant.get(`/v1/numbers/csr-requests/${id}`)).toMatchObject({
    status: 'completed',
    record: { end_user: { name: 'YOURCO LTD' } },
  });
  expect(await admin.refusal('POST', `/admin/v1/csr-requests/${id}/fail`, { reason: 'No' })).toBe(
    '409 invalid_transition',
  );
});

test('a sandbox order reaches ported with nobody at the desk', async () => {
  const { sandbox, id: tenantId } = await Tenant.create(stack);

  const { id } = await sandbox.post(ORDERS, { phone_numbers: [outsideNumber()] });

  await until(async () => (await sandbox.get(`${ORDERS}/${id}`)).status === 'ported');
  expect(await admin.all(`/admin/v1/porting-orders?tenant_id=${tenantId}`)).toEqual([]);
});

test("Telnyx's callback, sent twice, completes a port at once and once", async () => {
  const [telnyx, tenant, number] = [
    await new TelnyxPortingServer().start(),
    await Tenant.create(stack),
    outsideNumber(),
  ];
  const carrier = await connectToStack(stack, telnyx);
  const { priority } = await admin.get('/admin/v1/carriers/inventory');
  await admin.patch('/admin/v1/carriers/inventory', { priority: Number(carrier.priority) + 1 });
  onTestFinished(() => admin.patch('/admin/v1/carriers/inventory', { priority }));
  const address = {
    street_address: '1 Example St',
    locality: 'Austin',
    postal_code: '78701',
    country_code: 'US',
  };
  const endUser = { name: 'Yourco Ltd', authorized_person: 'Account Holder', ...address };
  const { id } = await tenant.post(ORDERS, { phone_numbers: [number], end_user: endUser, draft: true });
  for (const type of ['loa', 'invoice'])
    await tenant.upload(DOCUMENTS, { ...BILL, fields: { document_type: type, porting_order_id: id } });
  const becomes = (status: string) =>
    until(async () => (await tenant.get(`${ORDERS}/${id}`)).status === status);

  await tenant.post(`${ORDERS}/${id}/submit`);
  await becomes('in_process');
  telnyx.move(number, 'ported');
  const { id: theirId, webhook_url: url, status } = telnyx.portOf(number);
  const callBack = () =>
    telnyx.callBack(url!, 'porting_order.status_changed', { id: theirId, customer_reference: id, status });
  expect(Math.max(await callBack(), await callBack())).toBeLessThan(300);

  await becomes('ported');
  expect(await tenant.all('/v1/billing/ledger?kind=number_fee')).toHaveLength(1);
});
