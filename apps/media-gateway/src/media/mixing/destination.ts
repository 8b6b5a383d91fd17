import { isIP } from 'node:net';
import type { Endpoint } from '#rtp';

/**
 * Whether packets may go there. An unspecified address (RFC 3264 §8.4) and port 0 both mean "send nothing",
 * and a host name would cost a DNS query for every packet.
 */
export function isDestination({ address, port }: Endpoint): boolean {
  return (
    isIP(address) !== 0 && !/^[0.:]+$/.test(address) && Number.isInteger(port) && port > 0 && port <= 0xffff
  );
}
