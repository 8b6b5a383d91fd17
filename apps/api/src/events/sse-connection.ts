import { once } from 'node:events';
import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import type { FastifyReply } from 'fastify';
import { SECOND_MS } from '#platform';

/** A client that reads nothing for this long is dropped. It can resume, so nothing is buffered for it. */
const STALL_LIMIT_MS = 30 * SECOND_MS;

/** A response in the server-sent events format (WHATWG HTML §9.2). */
export class SseConnection {
  private readonly response: ServerResponse;
  private readonly closing = new AbortController();

  constructor(reply: FastifyReply, onClose: () => void) {
    reply.hijack();
    this.response = reply.raw;
    this.response.writeHead(200, {
      ...(reply.getHeaders() as OutgoingHttpHeaders),
      'content-type': 'text/event-stream',
      'cache-control': 'no-store',
      // Or nginx would hold events back.
      'x-accel-buffering': 'no',
    });
    this.closing.signal.addEventListener('abort', onClose);
    this.response.once('close', () => this.close());
    if (this.response.destroyed) queueMicrotask(() => this.close());
  }

  /** A block with no data fires no event, but it does give the client an id to resume from. */
  start(id: string): void {
    this.response.write(`retry: 1000\nid: ${id}\n\n`);
  }

  /** Resolves when the client is ready for more. With no events, it sends a comment that keeps proxies awake. */
  async send(events: readonly { id: string; type: string }[]): Promise<void> {
    if (this.closing.signal.aborted) return;
    const blocks = events.map(
      (event) => `id: ${event.id}\nevent: ${event.type}\ndata: ${JSON.stringify(event)}\n\n`,
    );
    if (this.response.write(blocks.join('') || ':\n\n')) return;

    const signal = AbortSignal.any([this.closing.signal, AbortSignal.timeout(STALL_LIMIT_MS)]);
    await once(this.response, 'drain', { signal }).catch(() => this.close());
  }

  close(): void {
    if (this.closing.signal.aborted) return;
    this.closing.abort();
    if (this.response.writableNeedDrain) this.response.destroy();
    else this.response.end();
  }
}
