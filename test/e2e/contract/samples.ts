import { randomInt, randomUUID } from 'node:crypto';
import { type Answer, type Client, type FileUpload, succeeded } from '../../support/client.js';
import type { Contract, Operation } from '../../support/contract.js';
import type { Stack } from '../../support/stack.js';
import { ECHO, operator, Tenant } from '../../support/tenants.js';

/** Nothing listens there. */
const NOWHERE = 'http://127.0.0.1:9';
const DECK = { file: 'prefix,rate\n1,0.01\n' };

interface World {
  stack: Stack;
  tenant: Tenant;
  admin: Client;
}

/** A request that succeeds. */
export interface Sample {
  path: string;
  body?: Record<string, unknown>;
  upload?: FileUpload;
}

const subscribe = (tenant: Tenant) =>
  tenant.post('/v1/webhook-subscriptions', { target_url: NOWHERE, event_types: ['webhook.test'] });
const trunk = { name: 'Sample', host: '127.0.0.1', port: 9, prefixes: ['999'] };

const newPlan = () => ({
  slug: randomUUID(),
  name: 'Sample',
  monthly_fee_cents: 0,
  markup_percent_bps: 0,
  is_public: false,
});

async function onAPlan({ tenant }: World): Promise<undefined> {
  await tenant.post('/v1/billing/subscription', { plan_slug: 'starter' });
}

async function ringingInbound({ tenant }: World): Promise<string> {
  await tenant.dial(tenant.number);
  return (await tenant.ringingInbound()).id;
}

/** How to get a real id for the `{id}` that ends each of these paths. A new resource needs a line here. */
const IDS: Record<string, (world: World) => Promise<string> | string> = {
  '/v1/api-keys/{id}': async ({ tenant }) => (await tenant.post('/v1/api-keys', { name: 'Sample' })).id,
  '/v1/billing/invoices/{id}': async ({ tenant }) =>
    ((await tenant.all('/v1/billing/invoices'))[0] ?? (await tenant.passTheFirst())).id,
  '/v1/billing/payment-methods/{id}': ({ tenant }) => tenant.saveCard(),
  '/v1/calls/{id}': async ({ tenant }) => (await tenant.answered((await tenant.dial(ECHO)).id)).id,
  '/v1/calls/{id}/answer': ringingInbound,
  '/v1/calls/{id}/reject': ringingInbound,
  '/v1/connections/{id}': async ({ tenant }) => (await tenant.get('/v1/connection')).id,
  '/v1/events/{id}': async ({ tenant }) => (await tenant.get('/v1/events')).data[0].id,
  '/v1/numbers/{id}': async ({ tenant }) => (await tenant.get('/v1/numbers')).data[0].id,
  '/v1/webhook-deliveries/{id}': async ({ tenant }) =>
    (await tenant.post(`/v1/webhook-subscriptions/${(await subscribe(tenant)).id}/test`)).id,
  '/v1/webhook-subscriptions/{id}': async ({ tenant }) => (await subscribe(tenant)).id,
  '/admin/v1/api-keys/{id}': async ({ admin }) =>
    (await admin.post('/admin/v1/api-keys', { name: 'Sample' })).id,
  '/admin/v1/payments/{id}': async ({ tenant }) =>
    (
      await tenant.post('/v1/billing/topup', {
        amount_cents: 500,
        payment_method_id: await tenant.saveCard(),
      })
    ).payment_id,
  '/admin/v1/plans/{id}': async ({ admin }) => (await admin.post('/admin/v1/plans', newPlan())).id,
  '/admin/v1/rate-decks/{id}': async ({ admin }) =>
    succeeded('The import', await admin.upload('/admin/v1/rate-decks', DECK)).id,
  '/admin/v1/tenants/{id}': ({ tenant }) => tenant.id,
  '/admin/v1/trunks/{id}': async ({ admin }) => (await admin.post('/admin/v1/trunks', trunk)).id,
};

/** The bodies for which the document's own examples will not do, and whatever must be true first. */
const BODIES: Record<string, (world: World) => Promise<Sample['body']> | Sample['body']> = {
  'POST /v1/billing/auto-recharge': async ({ tenant }) => ({
    threshold_cents: 1,
    amount_cents: 500,
    payment_method_id: await tenant.saveCard(),
  }),
  'GET /v1/billing/subscription': onAPlan,
  'DELETE /v1/billing/subscription': onAPlan,
  'POST /admin/v1/plans': newPlan,
  'POST /v1/billing/topup': async ({ tenant }) => ({
    amount_cents: 500,
    payment_method_id: await tenant.saveCard(),
  }),
  'POST /v1/calls': ({ tenant }) => ({ from: tenant.number, to: ECHO }),
  'POST /v1/calls/{id}/play': () => ({ url: NOWHERE }),
  'POST /v1/numbers/order': async ({ tenant }) => ({
    phone_numbers: [(await tenant.get('/v1/numbers/available?limit=1')).data[0].phone_number],
  }),
  'POST /v1/webhook-subscriptions': () => ({ target_url: NOWHERE, event_types: ['webhook.test'] }),
  'POST /admin/v1/number-inventory': () => ({
    phone_numbers: [`+191755501${randomInt(10, 100)}`],
    number_type: 'local',
  }),
  'PUT /admin/v1/number-prices': () => ({
    ...{ country_code: 'IS', number_type: 'local' },
    ...{ activation_fee_cents: 1, monthly_fee_cents: 1, inbound_rate_per_minute_micros: 1 },
  }),
  'POST /admin/v1/trunks': () => trunk,
};

/** Builds a working request for any route in the documents. */
export class Samples {
  private constructor(
    readonly world: World,
    private readonly contract: Contract,
  ) {}

  static async create(stack: Stack, contract: Contract): Promise<Samples> {
    return new Samples(
      { stack, tenant: await Tenant.ready(stack, 1_000_000_000), admin: operator(stack) },
      contract,
    );
  }

  clientFor({ path }: Operation): Client {
    return path.startsWith('/admin/') ? this.world.admin : this.world.tenant;
  }

  bodySchemaOf({ spec }: Operation): any {
    return this.contract.resolve(spec.requestBody?.content['application/json']?.schema);
  }

  async of(operation: Operation): Promise<Sample> {
    const required = (operation.spec.parameters ?? []).filter(
      (parameter: any) => parameter.in === 'query' && parameter.required,
    );
    const query = new URLSearchParams(
      required.map(({ name, schema }: any) => [name, exampleOf(name, schema)]),
    ).toString();
    const path = (await this.withRealId(operation.path)) + (query && `?${query}`);
    if (operation.spec.requestBody?.content['multipart/form-data']) return { path, upload: DECK };

    const custom = BODIES[`${operation.method} ${operation.path}`];
    if (custom) return { path, body: await custom(this.world) };
    const schema = this.bodySchemaOf(operation);
    const fields = (schema?.required ?? []).map((name: string) => [
      name,
      exampleOf(name, schema.properties[name]),
    ]);
    return { path, body: schema && Object.fromEntries(fields) };
  }

  private async withRealId(template: string): Promise<string> {
    if (!template.includes('{')) return template;
    const makeId = IDS[template] ?? IDS[template.slice(0, template.indexOf('}') + 1)];
    if (!makeId) throw new Error(`Say in IDS how to get a real id for ${template}`);
    return template.replace('{id}', await makeId(this.world));
  }
}

export function send(
  client: Client,
  { method }: Operation,
  sample: Sample,
  headers?: Record<string, string>,
): Promise<Answer> {
  return sample.upload
    ? client.upload(sample.path, sample.upload, headers)
    : client.send(method, sample.path, sample.body, headers);
}

function exampleOf(name: string, schema: any): unknown {
  const example = schema.example ?? schema.enum?.[0];
  // An example's host is not ours, and the product would go to it.
  if (example === undefined || /url|host/.test(name)) throw new Error(`Give a body with ${name} in BODIES`);
  return example;
}
