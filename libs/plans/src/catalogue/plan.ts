import { Column, Entity, PrimaryColumn } from 'typeorm';
import { z } from 'zod';
import { Id } from '#platform';

/** What a plan promises. A subscription keeps a copy, so editing the plan changes nobody's bill. */
export const PlanTerms = z.object({
  slug: z.string().meta({ example: 'growth' }),
  name: z.string().meta({ example: 'Growth' }),
  monthly_fee_cents: z.int().meta({ example: 9900 }),
  included_minutes: z.int().meta({ description: 'Each calendar month, drawn by the second.', example: 5000 }),
  included_countries: z
    .array(z.string())
    .meta({ description: 'Where those minutes apply.', example: ['US', 'CA'] }),
  markup_percent_bps: z.int().meta({ example: 3000 }),
  number_fee_cents: z.int().nullable().meta({
    description: 'The monthly fee of local numbers ordered in those countries. Null leaves the list price.',
    example: 150,
  }),
});
export type PlanTerms = z.infer<typeof PlanTerms>;

@Entity('plans')
export class Plan {
  @PrimaryColumn('text') id!: string;
  @Column('jsonb') terms!: PlanTerms;
  /** Whether tenants can see it and choose it themselves. */
  @Column('boolean') isPublic!: boolean;
}

const LineItem = z.object({
  kind: z.enum(['voice_minute', 'phone_number']),
  unit_amount_cents: z.int(),
  unit_label: z.string(),
  is_metered: z.boolean(),
});

export const PlanResource = PlanTerms.extend({ line_items: z.array(LineItem) }).meta({ id: 'Plan' });
export type PlanResource = z.infer<typeof PlanResource>;

export const OperatorPlanResource = PlanResource.extend({ id: Id('plan'), is_public: z.boolean() }).meta({
  id: 'OperatorPlan',
});
export type OperatorPlanResource = z.infer<typeof OperatorPlanResource>;

export function presentPlan(terms: PlanTerms): PlanResource {
  // A plan adds nothing to a minute's price: that is the destination's rate and the markup.
  const minutes = {
    kind: 'voice_minute',
    unit_amount_cents: 0,
    unit_label: 'minute',
    is_metered: true,
  } as const;
  const { number_fee_cents: fee } = terms;
  const numbers =
    fee === null
      ? []
      : [{ kind: 'phone_number', unit_amount_cents: fee, unit_label: 'number', is_metered: false } as const];
  return { ...PlanTerms.parse(terms), line_items: [minutes, ...numbers] };
}

export function presentPlanToOperator(plan: Plan): OperatorPlanResource {
  return { id: plan.id, ...presentPlan(plan.terms), is_public: plan.isPublic };
}
