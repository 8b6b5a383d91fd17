import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { Carriers, NUMBER_TYPES } from '#carriers';
import { E164 } from '#platform';
import type { TenantRef } from '#tenancy';
import { firstToPort, Intake } from './intake.js';

export const PortabilityResource = z
  .object({
    phone_number: E164,
    portable: z.boolean(),
    reason: z.string().nullable().meta({ description: 'Why not.' }),
    confirmed_by_carrier: z.boolean().meta({
      description:
        'False if no carrier was asked. Then `portable` means only that nothing here stands in the way.',
    }),
    number_type: z.enum(NUMBER_TYPES).nullable(),
    monthly_price_cents_customer: z.int().nullable().meta({ example: 150 }),
  })
  .meta({ id: 'Portability' });
export type PortabilityResource = z.infer<typeof PortabilityResource>;

@Injectable()
export class PortabilityChecks {
  constructor(
    private readonly intake: Intake,
    private readonly carriers: Carriers,
  ) {}

  async run(tenant: TenantRef, e164s: readonly string[]): Promise<PortabilityResource[]> {
    const results = await this.intake.assess(tenant, e164s);
    const open = await this.carriers.open(tenant);
    const candidates = results.filter((result) => 'status' in result).map(({ e164 }) => e164);
    const byCarrier = Map.groupBy(candidates, (e164) => firstToPort(open, [e164]));
    const answers = (
      await Promise.all(
        [...byCarrier].map(async ([carrier, group]) => (await carrier?.porting?.check(group)) ?? []),
      )
    ).flat();

    return results.map((result) => {
      const { e164 } = result;
      const answer = answers.find((one) => one.e164 === e164);
      const number = 'status' in result ? result : undefined;
      const problem =
        ('problem' in result && result.problem) ||
        (byCarrier.get(undefined)?.includes(e164) && 'is of a kind that no carrier here can port') ||
        (answer?.obstacle && `was refused by the carrier: ${answer.obstacle}`);
      return {
        phone_number: e164,
        portable: !problem,
        reason: problem ? `${e164} ${problem}` : null,
        confirmed_by_carrier: answer !== undefined,
        number_type: number?.numberType ?? null,
        monthly_price_cents_customer: number?.monthlyFeeCents ?? null,
      };
    });
  }
}
