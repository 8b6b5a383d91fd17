import { Injectable } from '@nestjs/common';
import { Events } from '#events';
import {
  type Chore,
  Chores,
  SECOND_MS,
  Clock,
  Database,
  findPage,
  given,
  newId,
  onlyRow,
  Refusal,
  type Page,
  type PageRequest,
  recordset,
} from '#platform';
import { ownedBy, type TenantRef } from '#tenancy';
import { Accounts, utcDay } from './accounts.js';
import { KINDS } from './kinds.js';
import { presentEntry, TenantEntry } from './entry.js';

/** For whoever acts on a falling balance. It is woken after every debit. */
export const WATCH_BALANCES: Chore = { name: 'watch-balances', everyMs: 10 * SECOND_MS };

/** `amountMicros` is what the tenant's balance changes by. */
export type Posting = Omit<TenantEntry, 'id' | 'createdAt'>;

@Injectable()
export class Ledger {
  constructor(
    private readonly db: Database,
    private readonly accounts: Accounts,
    private readonly events: Events,
    private readonly chores: Chores,
    private readonly clock: Clock,
  ) {}

  /**
   * Records the postings and moves the balances, whether or not the money is there. Resolves to the
   * entries it made: a posting of zero, or one whose key is already recorded, makes none.
   */
  async post(postings: readonly Posting[]): Promise<TenantEntry[]> {
    const createdAt = this.clock.now();
    const entries = postings
      .filter((posting) => posting.amountMicros !== 0n)
      .map((posting) => ({ ...posting, id: newId('txn'), createdAt }));
    if (entries.length === 0) return [];

    return this.db.transaction(async () => {
      await this.accounts.lockAll(entries);
      const recordedIds = await this.record(entries, createdAt);
      const recorded = entries.filter((entry) => recordedIds.has(entry.id));
      const credits = recorded.filter((entry) => entry.amountMicros > 0n);
      await this.events.emit(
        ...credits.map((entry) => ({
          ...ownedBy(entry),
          type: 'balance.credited' as const,
          data: presentEntry(entry),
        })),
      );
      if (credits.length < recorded.length) this.chores.wake(WATCH_BALANCES);
      return recorded;
    });
  }

  /** A change by the operator's hand, in either direction. */
  async adjust(tenant: TenantRef, amountMicros: bigint, description: string): Promise<TenantEntry> {
    if (amountMicros === 0n) throw Refusal.invalid('amount_micros', 'must not be zero');
    const referenceId = newId('adj');
    const posting = {
      key: `adjustment:${referenceId}`,
      kind: 'adjustment',
      amountMicros,
      referenceId,
      description,
    } as const;
    return onlyRow(await this.post([{ ...ownedBy(tenant), ...posting }]));
  }

  list(
    tenant: TenantRef,
    filter: Partial<Pick<TenantEntry, 'kind' | 'referenceId'>>,
    request: PageRequest,
  ): Promise<Page<TenantEntry>> {
    return findPage(this.db.repository(TenantEntry), { ...given(filter), ...ownedBy(tenant) }, request);
  }

  private async record(entries: readonly TenantEntry[], now: Date): Promise<Set<string>> {
    const rows = entries.map((entry) => ({ ...entry, ...KINDS[entry.kind] }));
    const today = utcDay(now);
    const recorded = await this.db.sql<{ id: string }>`
      WITH posting AS (
        SELECT * FROM json_to_recordset(${recordset(rows)}) AS (
          id id, key text, "tenantId" id, livemode boolean, kind text, "referenceId" id, description text,
          "amountMicros" bigint, "counterAccount" text, usage boolean)
      ),
      inserted AS (
        INSERT INTO ledger_transactions (id, key, tenant_id, livemode, kind, reference_id, description, created_at)
        SELECT id, key, "tenantId", livemode, kind, "referenceId", description, ${now} FROM posting
        ON CONFLICT (key) DO NOTHING
        RETURNING id
      ),
      fresh AS (SELECT * FROM posting JOIN inserted USING (id)),
      both_sides AS (
        INSERT INTO ledger_entries (transaction_id, account, amount_micros)
        SELECT id, 'tenant', "amountMicros" FROM fresh
        UNION ALL
        SELECT id, "counterAccount", -"amountMicros" FROM fresh
      ),
      totals AS (
        UPDATE ledger_accounts account
        SET balance_micros = balance_micros + moved.amount,
            usage_micros = moved.used + CASE WHEN usage_day >= ${today} THEN usage_micros ELSE 0 END,
            usage_day = greatest(usage_day, ${today})
        FROM (
          SELECT "tenantId", livemode, sum("amountMicros") AS amount,
                 coalesce(-sum("amountMicros") FILTER (WHERE usage), 0) AS used
          FROM fresh GROUP BY 1, 2
        ) moved
        WHERE account.tenant_id = moved."tenantId" AND account.livemode = moved.livemode
      )
      SELECT id FROM fresh`;
    return new Set(recorded.map(({ id }) => id));
  }
}
