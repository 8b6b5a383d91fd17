import { createRequest, randomToken } from '../message/compose.js';
import { formatSipUri } from '../message/uri.js';
import type { Exchanges } from '../transaction/exchanges.js';
import type { Hop } from '../transport/hop.js';
import type { TransportLayer } from '../transport/transport-layer.js';

export interface ProbeOptions {
  /** The host and port in the Request-URI. By default, the hop's. */
  readonly host?: string | undefined;
  readonly port?: number | undefined;
  /** By default 10 × T1, in which a datagram is sent four times. */
  readonly timeoutMs?: number | undefined;
}

export interface ProbeResult {
  /** Any final response shows that someone is there. */
  readonly reachable: boolean;
  readonly status?: number;
  readonly roundTripMs?: number;
  /** Why not. */
  readonly error?: string;
}

/** RFC 3261 §11: one OPTIONS. */
export async function probe(
  { transport, exchanges }: { transport: TransportLayer; exchanges: Exchanges },
  hop: Hop,
  { host, port, timeoutMs }: ProbeOptions & { timeoutMs: number },
): Promise<ProbeResult> {
  const uri = formatSipUri(host === undefined ? { host: hop.address, port: hop.port } : { host, port });
  const request = createRequest(
    {
      method: 'OPTIONS',
      uri,
      via: transport.newVia(),
      from: `<${formatSipUri({ user: 'ping', host: transport.local.primary.address })}>;tag=${randomToken()}`,
      to: `<${uri}>`,
      callId: randomToken(),
      cseq: 1,
    },
    { headers: [['Contact', transport.local.contact]] },
  );
  const startMs = performance.now();
  const outcome = await exchanges.send(request, transport.linkTo(hop), timeoutMs);
  if (outcome instanceof Error) return { reachable: false, error: outcome.message };
  return { reachable: true, status: outcome.status, roundTripMs: performance.now() - startMs };
}
