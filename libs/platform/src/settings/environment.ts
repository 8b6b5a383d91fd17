import { isIP, isIPv4 } from 'node:net';

export interface SocketAddress {
  readonly address: string;
  readonly port: number;
}

export type Mode = 'local' | 'production';

/**
 * Reads environment variables. A bad one is noted in `problems` and read as a placeholder, so that
 * one failed boot names everything that needs fixing.
 */
export class Environment {
  readonly problems = new Set<string>();

  constructor(private readonly variables: NodeJS.ProcessEnv) {}

  get mode(): Mode {
    return this.oneOf('TOLLWIRE_MODE', ['production', 'local']);
  }

  /** Where an app's public listeners bind. */
  get host(): string {
    return this.ip('HOST', '127.0.0.1');
  }

  /** The address that SIP peers are told to use. */
  get advertisedIp(): string {
    const ip = this.ip('ADVERTISED_IP', this.host);
    this.check(
      isIPv4(ip) && ip !== '0.0.0.0',
      'ADVERTISED_IP',
      'must be the IPv4 address that SIP peers reach',
    );
    return ip;
  }

  check(holds: boolean, name: string, problem: string): void {
    if (!holds) this.problems.add(`${name} ${problem}.`);
  }

  optional(name: string): string | undefined {
    const value = this.variables[name]?.trim();
    return value === '' ? undefined : value;
  }

  required(name: string, meaning: string): string {
    const value = this.optional(name);
    this.check(value !== undefined, name, `is not set: ${meaning}`);
    return value ?? '';
  }

  /** The first choice is the default. */
  oneOf<const Choice extends string>(name: string, choices: readonly [Choice, ...Choice[]]): Choice {
    const value = this.optional(name) ?? choices[0];
    const choice = choices.find((candidate) => candidate === value);
    this.check(choice !== undefined, name, `must be one of ${choices.join(', ')}`);
    return choice ?? choices[0];
  }

  integer(name: string, fallback: number, min: number, max: number): number {
    const text = this.optional(name) ?? String(fallback);
    const valid = /^\d+$/.test(text) && Number(text) >= min && Number(text) <= max;
    this.check(valid, name, `must be a whole number from ${min} to ${max}`);
    return valid ? Number(text) : fallback;
  }

  port(name: string, fallback: number): number {
    return this.integer(name, fallback, 1, 65_535);
  }

  ip(name: string, fallback: string): string {
    const value = this.optional(name) ?? fallback;
    this.check(isIP(value) !== 0, name, 'must be an IP address');
    return value;
  }

  url(name: string, meaning: string, schemes: readonly string[]): string {
    const value = this.required(name, meaning);
    const valid = value === '' || schemes.includes(URL.parse(value)?.protocol.slice(0, -1) ?? '');
    this.check(valid, name, `must be a URL that starts with ${schemes.join(':// or ')}://`);
    return value;
  }

  socketAddress(name: string, meaning: string): SocketAddress {
    const value = this.required(name, meaning);
    const [, address = '', port = ''] = /^(.+):(\d+)$/.exec(value) ?? [];
    const valid = value === '' || (isIPv4(address) && Number(port) >= 1 && Number(port) <= 65_535);
    this.check(valid, name, 'must be an IPv4 address and a port, such as 127.0.0.1:5070');
    return { address, port: Number(port) };
  }
}
