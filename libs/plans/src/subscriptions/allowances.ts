import { Injectable } from '@nestjs/common';
import { Database, recordset } from '#platform';
import type { TenantRef } from '#tenancy';

/** Names the allowance that a leg draws on. A leg outside any plan has no month. */
export interface AllowanceRef {
  readonly tenantId: string;
  readonly allowanceMonth: string | null;
}

interface Allowance {
  readonly tenantId: string;
  readonly month: string;
  readonly includedSeconds: number;
  /** Used by settled calls, or set aside for live ones. */
  drawnSeconds: number;
}

/** Some allowances, to draw on in memory and then save together. */
export class AllowanceBook {
  private readonly byKey: Map<string, Allowance>;

  constructor(readonly allowances: readonly Allowance[]) {
    this.byKey = new Map(
      allowances.map((allowance) => [`${allowance.tenantId}:${allowance.month}`, allowance]),
    );
  }

  left(ref: AllowanceRef): number {
    const allowance = this.find(ref);
    return allowance ? Math.max(allowance.includedSeconds - allowance.drawnSeconds, 0) : 0;
  }

  /** A negative number gives seconds back. */
  draw(ref: AllowanceRef, seconds: number): void {
    const allowance = this.find(ref);
    if (allowance) allowance.drawnSeconds += seconds;
  }

  private find({ tenantId, allowanceMonth }: AllowanceRef): Allowance | undefined {
    return this.byKey.get(`${tenantId}:${allowanceMonth ?? ''}`);
  }
}

/** Each month's included minutes. Like money, they change only under the lock of the tenant's account. */
@Injectable()
export class Allowances {
  constructor(private readonly db: Database) {}

  /** Starts the month's allowance, or brings it up to date with a change of plan. */
  async open(tenantId: string, month: string, includedSeconds: number): Promise<AllowanceBook> {
    return new AllowanceBook(
      await this.db.sql<Allowance>`
        INSERT INTO allowances (tenant_id, month, included_seconds) VALUES (${tenantId}, ${month}, ${includedSeconds})
        ON CONFLICT (tenant_id, month) DO UPDATE SET included_seconds = excluded.included_seconds
        RETURNING *`,
    );
  }

  async load(refs: readonly AllowanceRef[]): Promise<AllowanceBook> {
    const wanted = refs
      .filter((ref) => ref.allowanceMonth !== null)
      .map(({ tenantId, allowanceMonth }) => ({ tenantId, allowanceMonth }));
    if (wanted.length === 0) return new AllowanceBook([]);
    return new AllowanceBook(
      await this.db.sql<Allowance>`
        SELECT * FROM allowances WHERE (tenant_id, month) IN (
          SELECT * FROM json_to_recordset(${recordset(wanted)}) AS ("tenantId" id, "allowanceMonth" text))`,
    );
  }

  async save({ allowances }: AllowanceBook): Promise<void> {
    if (allowances.length === 0) return;
    await this.db.sql`
      UPDATE allowances SET drawn_seconds = "drawnSeconds"
      FROM json_to_recordset(${recordset(allowances)}) AS saved ("tenantId" id, month text, "drawnSeconds" integer)
      WHERE tenant_id = "tenantId" AND allowances.month = saved.month`;
  }

  async drawn({ tenantId, livemode }: TenantRef, month: string): Promise<number> {
    const { allowances } = await this.load([{ tenantId, allowanceMonth: livemode ? month : null }]);
    return allowances[0]?.drawnSeconds ?? 0;
  }
}
