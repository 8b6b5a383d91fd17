import { Injectable } from '@nestjs/common';
import { Database, found, given, newId, Refusal } from '#platform';
import type { Plan, PlanTerms } from './plan.js';

/** The plans that the operator offers. */
@Injectable()
export class Plans {
  constructor(private readonly db: Database) {}

  async create(terms: PlanTerms, isPublic: boolean): Promise<Plan> {
    const [plan] = await this.db.sql<Plan>`
      INSERT INTO plans (id, terms, is_public) VALUES (${newId('plan')}, ${terms}, ${isPublic})
      ON CONFLICT DO NOTHING RETURNING *`;
    if (!plan)
      throw new Refusal('resource_in_use', `There is a plan "${terms.slug}" already. Choose another slug.`);
    return plan;
  }

  /** For those who subscribe from now on. */
  async update(
    id: string,
    terms: Partial<Omit<PlanTerms, 'slug'>>,
    isPublic: boolean | undefined,
  ): Promise<Plan> {
    const [plan] = await this.db.sql<Plan>`
      UPDATE plans SET terms = terms || ${given(terms)}, is_public = coalesce(${isPublic}, is_public)
      WHERE id = ${id} RETURNING *`;
    return found(plan, 'plan', id);
  }

  /** Cheapest first. */
  list(audience: 'tenants' | 'operator'): Promise<Plan[]> {
    return this.db.sql`
      SELECT * FROM plans WHERE is_public OR ${audience === 'operator'} ORDER BY terms -> 'monthly_fee_cents', id`;
  }

  async choose(slug: string, audience: 'tenants' | 'operator'): Promise<PlanTerms> {
    const plan = (await this.list(audience)).find(({ terms }) => terms.slug === slug);
    if (!plan)
      throw new Refusal(
        'subscription_invalid',
        `There is no plan "${slug}". GET /v1/billing/plans lists them.`,
      );
    return plan.terms;
  }
}
