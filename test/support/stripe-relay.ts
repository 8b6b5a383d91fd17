import { once } from 'node:events';
import { createServer, request, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';

interface Fault {
  matches: RegExp;
  /** What happens instead of an ordinary exchange. `exchange` takes the request to the stand-in. */
  play: (exchange: () => Promise<Answer>) => Promise<Answer>;
}

interface Answer {
  status: number;
  body: Buffer | string;
}

const OUTAGE: Answer = { status: 500, body: '{"error":{"type":"api_error","message":"An outage."}}' };

/** The network between the product and the stand-in. A fault strikes the next request that matches `METHOD /path`. */
export class StripeRelay {
  /** Every request that the product made, as `METHOD /path`. */
  readonly requests: string[] = [];
  private faults: Fault[] = [];
  private keyEra = 0;
  private server: Server | undefined;

  /** Resolves to the URL that stands for Stripe's. */
  async start(standInPort: number): Promise<string> {
    this.server = createServer((incoming, response) => {
      const { method, url: path = '', headers } = incoming;
      const name = `${method} ${path.replace(/\?.*/, '')}`;
      this.requests.push(name);
      const key = headers['idempotency-key'];
      if (key) headers['idempotency-key'] = `${this.keyEra}:${String(key)}`;

      const exchange = async (sent: Buffer): Promise<Answer> => {
        const outgoing = request({ host: '127.0.0.1', port: standInPort, method, path, headers }).end(sent);
        const [reply] = await once(outgoing, 'response');
        return { status: reply.statusCode, body: await buffer(reply) };
      };
      const fault = this.faults.find(({ matches }) => matches.test(name));
      this.faults = this.faults.filter((other) => other !== fault);
      buffer(incoming)
        .then((sent) => (fault ? fault.play(() => exchange(sent)) : exchange(sent)))
        .then(
          ({ status, body }) =>
            response
              .writeHead(status, {
                'content-type': 'application/json',
                'stripe-should-retry': String(status === 409),
              })
              .end(body),
          () => response.destroy(),
        );
    });
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  stop(): void {
    this.server?.close().closeAllConnections();
  }

  /** Stripe never gets the request. */
  loseRequest(matches: RegExp): void {
    this.faults.push({ matches, play: () => Promise.resolve(OUTAGE) });
  }

  /** Stripe does the work, and the product is not told. */
  loseReply(matches: RegExp): void {
    this.faults.push({ matches, play: (exchange) => exchange().then(() => OUTAGE) });
  }

  /** The reply is held back while `meanwhile` runs, so it arrives stale. */
  delayReply(matches: RegExp, meanwhile: () => Promise<unknown>): void {
    this.faults.push({
      matches,
      play: (exchange) => exchange().then((answer) => meanwhile().then(() => answer)),
    });
  }

  /** As Stripe does after a day. */
  forgetIdempotencyKeys(): void {
    this.keyEra += 1;
  }
}
