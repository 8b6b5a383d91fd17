import { expect, it, onTestFinished } from 'vitest';
import { bindEvenPort, NoFreePortError, type PortRange } from './even-port.js';

async function bind(range?: PortRange) {
  const socket = await bindEvenPort('127.0.0.1', range);
  onTestFinished(() => void socket.close());
  return socket.address().port;
}

it('gets only even ports from the system', async () => {
  const ports = await Promise.all(Array.from({ length: 20 }, () => bind()));
  expect(ports.map((port) => port % 2)).toEqual(Array(20).fill(0));
});

it('uses every even port of a range, then says that none is free', async () => {
  const range = { first: 31_901, last: 31_906 };
  expect([await bind(range), await bind(range), await bind(range)].sort()).toEqual([31_902, 31_904, 31_906]);
  await expect(bind(range)).rejects.toThrow(new NoFreePortError(range));
});

it('refuses a range with no even port', async () => {
  await expect(bind({ first: 31_901, last: 31_901 })).rejects.toThrow('from 31901 to 31901');
});
