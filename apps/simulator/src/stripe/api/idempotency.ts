import type { DatabaseSync } from 'node:sqlite';
import { isDeepStrictEqual } from 'node:util';
import { atomically } from '../state/database.js';
import { ApiError, invalidRequest } from './errors.js';

export interface Reply {
  readonly status: number;
  readonly body: object;
}

interface Request {
  readonly path: string;
  readonly params: object;
}

const MAX_KEY_LENGTH = 255;
const KEPT_MS = 24 * 60 * 60 * 1000;

export class IdempotencyKeys {
  readonly #inFlight = new Set<string>();

  constructor(private readonly database: DatabaseSync) {}

  /** Holds the key for one request, from its headers to its reply. Returns the way to let go. */
  claim(key: string): () => void {
    if (key.length > MAX_KEY_LENGTH) {
      throw invalidRequest(`An idempotency key has at most ${MAX_KEY_LENGTH} characters.`);
    }
    if (this.#inFlight.has(key)) {
      throw invalidRequest(
        `A request with the idempotency key '${key}' is still in progress. Try again shortly.`,
        { code: 'idempotency_key_in_use' },
        409,
      );
    }
    this.#inFlight.add(key);
    return () => this.#inFlight.delete(key);
  }

  /** Runs a request once. Its reply, a refusal too, is committed with its effects and given to every repeat. */
  once(key: string, request: Request, run: () => Reply): Reply & { readonly replayed: boolean } {
    return atomically(this.database, () => {
      this.database.prepare('DELETE FROM idempotency_keys WHERE created_at_ms < ?').run(Date.now() - KEPT_MS);
      const row = this.database.prepare('SELECT json FROM idempotency_keys WHERE key = ?').get(key);
      if (row) {
        const first = JSON.parse(String(row.json)) as { request: Request; reply: Reply };
        if (isDeepStrictEqual(first.request, JSON.parse(JSON.stringify(request)))) {
          return { ...first.reply, replayed: true };
        }
        throw new ApiError(400, {
          type: 'idempotency_error',
          message: `The idempotency key '${key}' was first used for a different request. Use a new key.`,
        });
      }
      const reply = run();
      this.database
        .prepare('INSERT INTO idempotency_keys VALUES (?, ?, ?)')
        .run(key, Date.now(), JSON.stringify({ request, reply }));
      return { ...reply, replayed: false };
    });
  }
}
