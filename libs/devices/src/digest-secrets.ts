import { hash } from 'node:crypto';

/** HA1 in hex (RFC 7616 §3.4.2), for each algorithm that it is known for. */
export type DigestSecrets = Partial<Record<'md5' | 'sha256', string>>;

export function secretsOf(username: string, realm: string, password: string): DigestSecrets {
  const a1 = `${username}:${realm}:${password}`;
  return { md5: hash('md5', a1), sha256: hash('sha256', a1) };
}
