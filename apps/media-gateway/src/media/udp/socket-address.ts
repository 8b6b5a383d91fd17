import type { Endpoint } from '#rtp';
import { AF_INET, AF_INET6, libc } from './libc.js';

// sockaddr_in:  family (2) | port (2) | address (4) | zeros (8)
// sockaddr_in6: family (2) | port (2) | flow (4) | address (16) | scope (4)
export const ADDRESS_BYTES = 28;
const PORT_AT = 2;
const SCOPE_AT = 24;
const LONGEST_TEXT = 46;

function hostIn(bytes: Buffer, family: number): Buffer {
  return bytes.subarray(family === AF_INET ? 4 : 8);
}

export function familyOf(address: string): number {
  return address.includes(':') ? AF_INET6 : AF_INET;
}

/** Nothing if it is not an IP address. */
export function writeAddress({ address, port }: Endpoint): Buffer | undefined {
  const [host = '', zone] = address.split('%');
  const family = familyOf(host);
  const bytes = Buffer.alloc(ADDRESS_BYTES);
  bytes.writeUInt16LE(family);
  bytes.writeUInt16BE(port, PORT_AT);
  if (zone) bytes.writeUInt32LE(/^\d{1,9}$/.test(zone) ? Number(zone) : libc.ifNameToIndex(zone), SCOPE_AT);
  return libc.inetPton(family, host, hostIn(bytes, family)) === 1 ? bytes : undefined;
}

export function readAddress(bytes: Buffer): Endpoint {
  const family = bytes.readUInt16LE();
  const text = Buffer.alloc(LONGEST_TEXT);
  libc.inetNtop(family, hostIn(bytes, family), text, text.length);
  const host = text.toString('latin1', 0, text.indexOf(0));
  const scope = family === AF_INET6 ? bytes.readUInt32LE(SCOPE_AT) : 0;
  return { address: scope ? `${host}%${scope}` : host, port: bytes.readUInt16BE(PORT_AT) };
}
