import { succeeded } from '../../support/client.js';
import { BILL, outsideNumber } from '../../support/porting.js';
import type { Tenant } from '../../support/tenants.js';

interface World {
  tenant: Tenant;
}

const order =
  (draft: boolean) =>
  async ({ tenant }: World) =>
    (await tenant.post('/v1/numbers/porting-orders', { phone_numbers: [outsideNumber()], draft })).id;

const document = async ({ tenant }: World) =>
  succeeded('The upload', await tenant.upload('/v1/numbers/porting-documents', BILL)).id;

const csrBody = async (world: World) => ({
  phone_number: outsideNumber(),
  document_id: await document(world),
});

const csrRequest = async (world: World) =>
  (await world.tenant.post('/v1/numbers/csr-requests', await csrBody(world))).id;

export const PORTING_IDS = {
  '/v1/numbers/csr-requests/{id}': csrRequest,
  '/v1/numbers/porting-documents/{id}': document,
  '/v1/numbers/porting-orders/{id}': order(true),
  '/admin/v1/csr-requests/{id}': csrRequest,
  '/admin/v1/porting-documents/{id}': document,
  '/admin/v1/porting-orders/{id}': order(false),
};

export const PORTING_BODIES = {
  'POST /v1/numbers/csr-requests': csrBody,
  'POST /v1/numbers/porting-orders': () => ({ phone_numbers: [outsideNumber()] }),
  'POST /admin/v1/csr-requests/{id}/complete': () => ({ end_user: { name: 'Sample' } }),
  'POST /admin/v1/porting-orders/{id}/transitions': () => ({ status: 'in_process' }),
};

export const PORTING_UPLOADS = {
  '/v1/numbers/porting-documents': BILL,
  '/admin/v1/porting-orders/{id}/documents': BILL,
};
