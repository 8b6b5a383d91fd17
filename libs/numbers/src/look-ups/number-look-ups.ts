import { Injectable } from '@nestjs/common';
import { countryOf } from '#carriers';
import { Accounts, centsRoundedUp, Ledger } from '#ledger';
import { PriceList } from '#plans';
import { Clock, Database, DAY_MS, newId, Refusal } from '#platform';
import type { TenantRef } from '#tenancy';
import { Directory } from './directory.js';
import { LookUpBudget } from './look-up-budget.js';
import type { LookUpResource, LookUpType } from './look-up.js';

const KEPT_FOR_MS = DAY_MS;
const SERVICES = { carrier: 'carrier_lookup', 'caller-name': 'caller_name_lookup' } as const;

interface Question {
  readonly e164: string;
  readonly type: LookUpType;
  /** A repeat with this key gets the first answer, and is not charged. */
  readonly idempotencyKey?: string;
}

interface Reply {
  readonly answer: LookUpResource;
  readonly isReplay: boolean;
}

/** Look-ups that a tenant asks for. Each is charged if it has an answer. */
@Injectable()
export class NumberLookUps {
  constructor(
    private readonly db: Database,
    private readonly directory: Directory,
    private readonly budget: LookUpBudget,
    private readonly prices: PriceList,
    private readonly accounts: Accounts,
    private readonly ledger: Ledger,
    private readonly clock: Clock,
  ) {}

  async lookUp(tenant: TenantRef, question: Question): Promise<Reply> {
    const earlier = await this.recall(tenant, question);
    if (earlier) return earlier;

    const { e164, type } = question;
    const id = newId('lookup');
    const charge = await this.prices.chargeFor(tenant, {
      service: SERVICES[type],
      quantity: 1,
      referenceId: id,
    });
    await this.budget.require(await this.accounts.get(tenant), -charge.amountMicros);

    const network = type === 'carrier' ? await this.directory.network(tenant, e164) : null;
    const name = type === 'caller-name' ? await this.directory.callerName(tenant, e164) : null;
    const costMicros = (network ?? name) === null ? 0n : -charge.amountMicros;
    const answer = {
      id,
      livemode: tenant.livemode,
      phone_number: e164,
      country_code: countryOf(e164) ?? null,
      type,
      carrier: network && { name: network.name, type: network.lineType },
      caller_name: name,
      cost_micros: Number(costMicros),
      cost_cents: centsRoundedUp(costMicros),
    };

    return this.db.transaction(async () => {
      const account = await this.accounts.lock(tenant);
      const rival = await this.recall(tenant, question);
      if (rival) return rival;
      await this.budget.require(account, costMicros);
      await this.ledger.post([{ ...charge, amountMicros: -costMicros }]);
      if (question.idempotencyKey !== undefined) await this.keep(tenant, question.idempotencyKey, answer);
      return { answer, isReplay: false };
    });
  }

  async purge(): Promise<void> {
    await this.db.sql`DELETE FROM number_lookups WHERE created_at <= ${this.clock.fromNow(-KEPT_FOR_MS)}`;
  }

  private async recall(
    { tenantId, livemode }: TenantRef,
    { e164, type, idempotencyKey }: Question,
  ): Promise<Reply | undefined> {
    if (idempotencyKey === undefined) return undefined;
    const [row] = await this.db.sql<{ answer: LookUpResource }>`
      SELECT answer FROM number_lookups
      WHERE tenant_id = ${tenantId} AND livemode = ${livemode} AND idempotency_key = ${idempotencyKey}
        AND created_at > ${this.clock.fromNow(-KEPT_FOR_MS)}`;
    if (!row) return undefined;
    if (row.answer.phone_number === e164 && row.answer.type === type)
      return { answer: row.answer, isReplay: true };
    throw new Refusal(
      'idempotency_key_reused',
      'This Idempotency-Key was used for a different look-up. Use a new one.',
    );
  }

  private async keep({ tenantId, livemode }: TenantRef, key: string, answer: LookUpResource): Promise<void> {
    await this.db.sql`
      INSERT INTO number_lookups (tenant_id, livemode, idempotency_key, answer, created_at)
      VALUES (${tenantId}, ${livemode}, ${key}, ${answer}, ${this.clock.now()})
      ON CONFLICT (tenant_id, livemode, idempotency_key) DO UPDATE SET answer = excluded.answer, created_at = excluded.created_at`;
  }
}
