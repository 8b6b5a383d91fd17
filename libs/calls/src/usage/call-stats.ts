import { Injectable } from '@nestjs/common';
import { Database, dayOf, type DayRange, recordset } from '#platform';
import type { TenantRef } from '#tenancy';
import { type Leg, talkMs } from '../records/call.js';
import type { CallTotals } from './call-totals.js';

export const TENANT_GROUPINGS = ['day', 'country', 'direction', 'status'] as const;
export const OPERATOR_GROUPINGS = [...TENANT_GROUPINGS, 'tenant', 'trunk'] as const;
export type Grouping = (typeof OPERATOR_GROUPINGS)[number];

/** Totals of settled legs by day, so that a report costs the same however many calls are stored. */
@Injectable()
export class CallStats {
  constructor(private readonly db: Database) {}

  /** Call as the legs are settled, with their accounts locked. A leg counts on the day it is charged. */
  async add(legs: readonly (Leg & { ratedAt: Date })[]): Promise<void> {
    const rows = legs.map((leg) => ({
      ...leg,
      trunkId: leg.trunkId ?? '',
      talkMs: talkMs(leg),
      day: dayOf(leg.ratedAt),
    }));
    await this.db.sql`
      INSERT INTO call_stats AS stats (tenant_id, livemode, day, direction, country, status, trunk_id,
                                       legs, talk_ms, billed_seconds, included_seconds, cost_micros, carrier_cost_micros)
      SELECT "tenantId", livemode, day, direction, country, status, "trunkId",
             count(*), sum("talkMs"), sum("billedSeconds"), sum("includedSeconds"), sum("costMicros"), sum("carrierCostMicros")
      FROM json_to_recordset(${recordset(rows)}) AS (
        "tenantId" id, livemode boolean, day date, direction text, country text, status text, "trunkId" id, "talkMs" bigint,
        "billedSeconds" bigint, "includedSeconds" bigint, "costMicros" bigint, "carrierCostMicros" bigint)
      GROUP BY 1, 2, 3, 4, 5, 6, 7
      ON CONFLICT (tenant_id, livemode, day, direction, country, status, trunk_id) DO UPDATE
      SET legs = stats.legs + excluded.legs,
          talk_ms = stats.talk_ms + excluded.talk_ms,
          billed_seconds = stats.billed_seconds + excluded.billed_seconds,
          included_seconds = stats.included_seconds + excluded.included_seconds,
          cost_micros = stats.cost_micros + excluded.cost_micros,
          carrier_cost_micros = stats.carrier_cost_micros + excluded.carrier_cost_micros`;
  }

  /** For one tenant, or for the live calls of all. A group with no calls is left out. */
  totals(
    tenant: TenantRef | 'all',
    days: DayRange,
    grouping: Grouping,
  ): Promise<(CallTotals & { key: string })[]> {
    const { tenantId = null, livemode = true } = tenant === 'all' ? {} : tenant;
    return this.db.sql`
      SELECT CASE ${grouping}::text
               WHEN 'day' THEN day::text WHEN 'country' THEN country WHEN 'direction' THEN direction
               WHEN 'status' THEN status WHEN 'tenant' THEN tenant_id WHEN 'trunk' THEN trunk_id
             END AS key,
             sum(legs)::bigint AS calls,
             coalesce(sum(legs) FILTER (WHERE status = 'completed'), 0)::bigint AS answered_calls,
             sum(talk_ms)::bigint AS talk_ms,
             sum(billed_seconds)::bigint AS billed_seconds,
             sum(included_seconds)::bigint AS included_seconds,
             sum(cost_micros)::bigint AS cost_micros,
             sum(carrier_cost_micros)::bigint AS carrier_cost_micros
      FROM call_stats
      WHERE (${tenantId}::id IS NULL OR tenant_id = ${tenantId}) AND livemode = ${livemode}
        AND day BETWEEN ${days.from} AND ${days.to}
      GROUP BY 1 ORDER BY 1`;
  }
}
