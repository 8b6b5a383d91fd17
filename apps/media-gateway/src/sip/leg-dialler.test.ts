import { expect, test, vi } from 'vitest';
import { Refusal } from '#platform';
import { LegDialler } from './leg-dialler.js';

const NUMBER = '+15125550100';
const redirectTo = (user: string) => ({
  reason: 'rejected',
  by: 'remote',
  status: 302,
  contacts: [{ user }],
});

/** Dials a leg that has two trunks of two addresses each. The first address gives `first`, and any other is busy. */
async function dial(first: object) {
  const tried: string[] = [];
  const interpret = (dialled: string) => Promise.reject(Refusal.notFound('number or extension', dialled));
  const wayTo = ({ trunkId }) => ({
    manners: { interpret },
    rounds: [1, 2].map((hop) => [{ name: `${trunkId}${hop}`, to: { user: NUMBER } }]),
  });
  const send = (_party, _manners, [{ name }]) =>
    tried.push(name) === 1 ? first : { reason: 'rejected', by: 'remote', status: 486 };
  const leg = { transport: 'pstn', toNumber: NUMBER, deviceId: null, trunkId: 'a', fallbackTrunkIds: ['b'] };
  const furtherLegs = { failOver: () => ({ ...leg, trunkId: 'b', fallbackTrunkIds: [] }) };
  const scope = {
    services: { furtherLegs, log: { warn: vi.fn() } },
    journal: { ask: (write: () => unknown) => write() },
    refusalFor: (error: unknown) => error,
    reportUnroutable: vi.fn(),
  };

  const dialler = new LegDialler({ ofLeg: vi.fn() } as never, { wayTo } as never, { send } as never);
  await dialler.connect({ leg, scope, end: vi.fn() } as never);
  return { tried, told: scope.reportUnroutable.mock.calls };
}

test("a redirect to the same number tries the trunk's next address", async () => {
  expect((await dial(redirectTo(NUMBER))).tried).toEqual(['a1', 'a2']);
});

test("a carrier's redirect to a name of its own tries the next trunk, and the tenant is not told the name", async () => {
  expect(await dial(redirectTo('acme-overflow'))).toEqual({ tried: ['a1', 'b1'], told: [] });
});
