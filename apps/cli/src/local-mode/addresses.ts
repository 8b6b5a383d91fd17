import { networkInterfaces } from 'node:os';
import { type App, forEachApp } from '../apps.js';
import { DEFAULT_OPTIONS, LOOPBACK, type StartOptions } from './options.js';

export interface Listener {
  protocol: 'tcp' | 'udp';
  host: string;
  port: number;
}

export interface Addresses {
  api: Listener;
  billing: Listener;
  stripe: Listener;
  carrierCallbacks: Listener;
  signaling: Listener;
  streams: Listener;
  postgres: Listener;
  sip: Listener;
  sipTcp: Listener;
  sipTls: Listener;
  sipWs: Listener;
  sipWss: Listener;
  carrier: Listener;
  redis: Listener;
  ops: Record<App, Listener>;
}

const EVERY_ADDRESS = '0.0.0.0';
const STANDARD_SIP_PORT = 5060;

/** Where each part of a stack listens. Only what outsiders have business with follows `--host`. */
export function planAddresses({ host, port }: Pick<StartOptions, 'host' | 'port'>): Addresses {
  const sipPort = port === DEFAULT_OPTIONS.port ? STANDARD_SIP_PORT : port + 60;
  return {
    api: { protocol: 'tcp', host, port },
    billing: { protocol: 'tcp', host, port: port + 1 },
    stripe: { protocol: 'tcp', host: LOOPBACK, port: port + 2 },
    carrierCallbacks: { protocol: 'tcp', host, port: port + 3 },
    signaling: { protocol: 'tcp', host, port: port + 4 },
    streams: { protocol: 'tcp', host, port: port + 5 },
    ops: forEachApp((_, index) => ({ protocol: 'tcp', host: LOOPBACK, port: port + 10 + index })),
    postgres: { protocol: 'tcp', host: LOOPBACK, port: port + 32 },
    sip: { protocol: 'udp', host, port: sipPort },
    sipTcp: { protocol: 'tcp', host, port: sipPort },
    sipTls: { protocol: 'tcp', host, port: sipPort + 1 },
    sipWs: { protocol: 'tcp', host, port: sipPort + 2 },
    sipWss: { protocol: 'tcp', host, port: sipPort + 3 },
    carrier: { protocol: 'udp', host: LOOPBACK, port: port + 70 },
    redis: { protocol: 'tcp', host: LOOPBACK, port: port + 79 },
  };
}

/** The `ip:port` at which a program on this machine reaches a listener. */
export function addressOf({ host, port }: Listener): string {
  return `${host === EVERY_ADDRESS ? LOOPBACK : host}:${port}`;
}

export function urlOf(listener: Listener): string {
  return `http://${addressOf(listener)}`;
}

/** The address to give other machines for a listener: its own, or the machine's first if it has them all. */
export function advertisedIp({ host }: Listener, interfaces = networkInterfaces): string {
  if (host !== EVERY_ADDRESS) return host;
  const outward = Object.values(interfaces())
    .flat()
    .find((entry) => entry?.family === 'IPv4' && !entry.internal);
  return outward?.address ?? LOOPBACK;
}

/** Where SIP and RTP listen for IPv6: on loopback if the machine has it, unless the user says otherwise. */
export function ipv6Host(userEnv: NodeJS.ProcessEnv, interfaces = networkInterfaces): string | undefined {
  const all = Object.values(interfaces()).flat();
  return (
    userEnv.HOST_IPV6 || userEnv.ADVERTISED_IPV6 || all.find((entry) => entry?.address === '::1')?.address
  );
}
