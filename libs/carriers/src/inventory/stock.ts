import { Injectable } from '@nestjs/common';
import { Column, Entity, IsNull, Not, PrimaryColumn } from 'typeorm';
import { Database, findPage, found, given, newId, type Page, type PageRequest, recordset } from '#platform';
import type { Capability, NumberType } from '../kinds.js';

/** A number that the operator has from a carrier and can sell. */
@Entity('number_inventory')
export class StockedNumber {
  @PrimaryColumn('text') id!: string;
  @Column('text') e164!: string;
  @Column('text') countryCode!: string;
  @Column('text') numberType!: NumberType;
  @Column('text', { nullable: true }) region!: string | null;
  @Column('text', { nullable: true }) locality!: string | null;
  @Column('text', { array: true }) capabilities!: Capability[];
  /** The id of the tenant's number that it is. */
  @Column('text', { nullable: true }) soldAs!: string | null;
}

export type NewStockedNumber = Omit<StockedNumber, 'id' | 'soldAs'>;

/** The rows of the operator's inventory. */
@Injectable()
export class Stock {
  constructor(private readonly db: Database) {}

  /** Resolves to those that are new. One that is stocked already is left as it is. */
  add(numbers: readonly NewStockedNumber[]): Promise<StockedNumber[]> {
    const rows = numbers.map((number) => ({ ...number, id: newId('stock') }));
    return this.db.sql`
      INSERT INTO number_inventory (id, e164, country_code, number_type, region, locality, capabilities)
      SELECT * FROM json_to_recordset(${recordset(rows)}) AS (
        id text, e164 text, "countryCode" text, "numberType" text, region text, locality text, capabilities text[])
      ON CONFLICT (e164) DO NOTHING
      RETURNING *`;
  }

  /** For numbers that arrive as a tenant's. They go on sale when it releases them. */
  async addSold(numbers: readonly Omit<StockedNumber, 'id' | 'region' | 'locality'>[]): Promise<void> {
    const rows = numbers.map((number) => ({ ...number, id: newId('stock') }));
    await this.db.sql`
      INSERT INTO number_inventory (id, e164, country_code, number_type, capabilities, sold_as)
      SELECT * FROM json_to_recordset(${recordset(rows)}) AS (
        id text, e164 text, "countryCode" text, "numberType" text, capabilities text[], "soldAs" text)
      ON CONFLICT (e164) DO UPDATE SET sold_as = excluded.sold_as`;
  }

  async get(id: string): Promise<StockedNumber> {
    return found(await this.db.repository(StockedNumber).findOneBy({ id }), 'inventory number', id);
  }

  list({ e164, sold }: { e164?: string; sold?: boolean }, page: PageRequest): Promise<Page<StockedNumber>> {
    const soldAs = sold === undefined ? undefined : sold ? Not(IsNull()) : IsNull();
    return findPage(this.db.repository(StockedNumber), given({ e164, soldAs }), page);
  }

  async remove(id: string): Promise<void> {
    await this.db.repository(StockedNumber).delete({ id });
  }
}
