import { expect, test } from 'vitest';
import { BOB, openExchange } from '../support/exchange.js';
import { TONES } from '../support/handset.js';
import { Softphone } from '../support/softphone.js';
import { sharedStack } from '../support/stack.js';
import { Tenant } from '../support/tenants.js';

const stack = sharedStack();

test('baresip on G.722 and a phone on G.711 hear each other', async () => {
  const tenant = await Tenant.ready(stack);
  const exchange = await openExchange(stack);
  const alice = await Softphone.register(stack, tenant, { toneHz: TONES.alice, codec: 'g722' });
  const { id } = await tenant.dial(alice.device.id, { on_answer: { type: 'dial', to: [BOB] } });
  const bob = (await exchange.phone(BOB)).answer('bob');
  await Promise.all([alice.hears(TONES.bob), bob.hears('alice')]);
  await tenant.post(`/v1/calls/${id}/end`);
  const { participants } = await tenant.rated(id);
  expect(participants.map(({ audio_quality }: any) => audio_quality.codec)).toEqual(['G722', 'PCMU']);
});
