import { bindNodePort } from './node-port.js';
import type { Bind } from './udp-port.js';

/** The cheapest kind of port that this machine can have. */
export async function chooseBind(): Promise<Bind> {
  if (process.platform !== 'linux' || process.arch !== 'x64') return bindNodePort;
  return import('./polled-port.js').then(
    ({ bindPolledPort }) => bindPolledPort,
    // There is no glibc, as on Alpine.
    () => bindNodePort,
  );
}
