import { z } from 'zod';
import { Id } from '#platform';
import { CallResource, Participant, presentCall, presentParticipant } from './call-resource.js';
import type { CallRecord } from './call.js';

const OperatorParticipant = Participant.extend({
  trunk_id: Id('trunk').nullable(),
  carrier_rate_per_minute_micros: z.int().meta({ example: 14_000 }),
}).meta({ id: 'OperatorParticipant' });

/** A call with what its tenant never sees. Its trunk and rate are those of its first leg through a carrier. */
export const OperatorCallResource = CallResource.extend({
  participants: z.array(OperatorParticipant),
  tenant_id: Id('ten'),
  trunk_id: Id('trunk').nullable(),
  carrier_rate_per_minute_micros: z.int().meta({ example: 14_000 }),
  markup_percent_bps: z.int().meta({ example: 4000 }),
  carrier_cost_micros: z.int().nullable().meta({ example: 9100 }),
  margin_micros: z.int().nullable().meta({ example: 3640 }),
}).meta({ id: 'OperatorCall' });
export type OperatorCallResource = z.infer<typeof OperatorCallResource>;

export function presentCallToOperator(record: CallRecord): OperatorCallResource {
  const call = presentCall(record);
  const leg = record.legs.find(({ transport }) => transport === 'pstn') ?? record.legs[0];
  const carrierCostMicros = Number(
    record.legs.reduce((sum, { carrierCostMicros: micros }) => sum + (micros ?? 0n), 0n),
  );
  return {
    ...call,
    participants: record.legs.map((one) => ({
      ...presentParticipant(one),
      trunk_id: one.trunkId,
      carrier_rate_per_minute_micros: Number(one.ratePerMinuteMicros),
    })),
    tenant_id: leg.tenantId,
    trunk_id: leg.trunkId,
    carrier_rate_per_minute_micros: Number(leg.ratePerMinuteMicros),
    markup_percent_bps: leg.markupPercentBps,
    carrier_cost_micros: call.cost_micros === null ? null : carrierCostMicros,
    margin_micros: call.cost_micros === null ? null : call.cost_micros - carrierCostMicros,
  };
}
