import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { Chores, Cipher, Clock, Database, DAY_MS, MINUTE_MS, newId, Refusal, SECOND_MS } from '#platform';
import type { Reply } from '../errors/envelope.js';

const KEPT_FOR_MS = DAY_MS;
/** How long an external route has a key to itself. After a crash, a retry waits at most this long. */
const LEASE_MS = 5 * SECOND_MS;
const PURGE_BATCH = 5000;

interface KeyRow {
  readonly fingerprint: Buffer;
  readonly operationId: string;
  readonly leasedUntil: Date | null;
  readonly status: number | null;
  readonly sealedBody: Buffer | null;
}

type Claim = { readonly operationId: string } | { readonly replay: Reply };

/** What each `Idempotency-Key` was used for, and what the answer was. */
@Injectable()
export class IdempotencyKeys implements OnApplicationBootstrap {
  constructor(
    private readonly db: Database,
    private readonly cipher: Cipher,
    private readonly chores: Chores,
    private readonly clock: Clock,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    await this.chores.run({ name: 'purge-idempotency-keys', everyMs: 10 * MINUTE_MS }, () => this.purge());
  }

  /** The earlier reply, or the right to run the request. Never waits for another request with the key. */
  claim(owner: string, key: string, fingerprint: Buffer): Promise<Claim> {
    return this.db.transaction(async () => {
      const locked = await this.db.tryLock(`idempotency:${owner}:${key}`);
      const [row] = await this.db.sql<KeyRow>`
        SELECT * FROM idempotency_keys
        WHERE owner = ${owner} AND key = ${key} AND created_at > ${this.clock.fromNow(-KEPT_FOR_MS)}`;

      if (row && !row.fingerprint.equals(fingerprint)) {
        throw new Refusal(
          'idempotency_key_reused',
          'This Idempotency-Key was used for a different request. Use a new one.',
        );
      }
      if (row?.status && row.sealedBody) {
        return { replay: JSON.parse(this.cipher.open(row.sealedBody, row.operationId)) as Reply };
      }
      const now = this.clock.now();
      if (!locked || (row?.leasedUntil && row.leasedUntil > now)) {
        throw new Refusal(
          'idempotency_key_in_use',
          'A request with this Idempotency-Key is still running. Retry in a second.',
        );
      }

      const operationId = row?.operationId ?? newId('op');
      await this.db.sql`
        INSERT INTO idempotency_keys AS old (owner, key, fingerprint, operation_id, leased_until, created_at)
        VALUES (${owner}, ${key}, ${fingerprint}, ${operationId}, ${this.clock.fromNow(LEASE_MS)}, ${now})
        ON CONFLICT (owner, key) DO UPDATE
        SET fingerprint = excluded.fingerprint, operation_id = excluded.operation_id, leased_until = excluded.leased_until,
            status = NULL, sealed_body = NULL,
            created_at = CASE WHEN old.operation_id = excluded.operation_id THEN old.created_at ELSE excluded.created_at END`;
      return { operationId };
    });
  }

  /** Keeps the reply for repeats. It is encrypted, because it may hold a new API key or signing secret. */
  async finish(operationId: string, reply: Reply): Promise<void> {
    await this.db.sql`
      UPDATE idempotency_keys
      SET status = ${reply.status}, sealed_body = ${this.cipher.seal(JSON.stringify(reply), operationId)}, leased_until = NULL
      WHERE operation_id = ${operationId} AND status IS NULL`;
  }

  /** The outcome is unknown: a retry may start at once, and takes up the same operation. */
  async suspend(operationId: string): Promise<void> {
    await this.db.sql`UPDATE idempotency_keys SET leased_until = NULL WHERE operation_id = ${operationId}`;
  }

  /** The request had no effect, so its key is as good as new. */
  async forget(operationId: string): Promise<void> {
    await this.db.sql`DELETE FROM idempotency_keys WHERE operation_id = ${operationId} AND status IS NULL`;
  }

  private async purge(): Promise<boolean> {
    const purged = await this.db.sql`
      DELETE FROM idempotency_keys WHERE operation_id IN (
        SELECT operation_id FROM idempotency_keys WHERE created_at < ${this.clock.fromNow(-KEPT_FOR_MS)}
        LIMIT ${PURGE_BATCH} FOR UPDATE SKIP LOCKED)
      RETURNING true`;
    return purged.length === PURGE_BATCH;
  }
}
