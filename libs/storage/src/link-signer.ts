import { createHmac, hkdfSync, timingSafeEqual } from 'node:crypto';
import { type Clock, Refusal, SECOND_MS } from '#platform';
import type { Link } from './storage.js';

const SIGNED = ['key', 'type', 'filename', 'expires'] as const;

/** Writes and checks the query string of a link to a file in the folder. */
export class LinkSigner {
  private readonly secret: Buffer;

  constructor(
    encryptionKey: Buffer,
    private readonly clock: Clock,
  ) {
    this.secret = Buffer.from(hkdfSync('sha256', encryptionKey, '', 'storage links', 32));
  }

  sign({ key, contentType, filename, lifetimeSeconds }: Link): URLSearchParams {
    const expires = String(Math.floor(this.clock.now().getTime() / SECOND_MS) + lifetimeSeconds);
    const query = new URLSearchParams({ key, type: contentType, filename, expires });
    query.set('signature', this.signatureOf(query));
    return query;
  }

  verify(query: URLSearchParams): Omit<Link, 'lifetimeSeconds'> {
    const read = (name: string): string => query.get(name) ?? '';
    const sent = Buffer.from(read('signature'));
    const expected = Buffer.from(this.signatureOf(query));
    if (sent.length !== expected.length || !timingSafeEqual(sent, expected)) {
      throw new Refusal(
        'forbidden',
        'This link is incomplete or was altered. Use it exactly as it was given.',
      );
    }
    if (Number(read('expires')) * SECOND_MS <= this.clock.now().getTime()) {
      throw new Refusal('forbidden', 'This link has expired. Ask the API for a new one.');
    }
    return { key: read('key'), contentType: read('type'), filename: read('filename') };
  }

  private signatureOf(query: URLSearchParams): string {
    const fields = JSON.stringify(SIGNED.map((name) => query.get(name)));
    return createHmac('sha256', this.secret).update(fields).digest('base64url');
  }
}
