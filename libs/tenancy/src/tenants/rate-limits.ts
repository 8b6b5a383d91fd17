import { z } from 'zod';

export const RateLimits = z
  .object({
    default: z.int().meta({ example: 600 }),
    dial: z.int().meta({ example: 120 }),
    campaign_dispatch: z.int().meta({ example: 120 }),
  })
  .meta({ id: 'RateLimits', description: 'Requests a minute, for each class of route.' });
export type RateLimits = z.infer<typeof RateLimits>;
export type RateClass = keyof RateLimits;

export const DEFAULT_RATE_LIMITS: RateLimits = { default: 600, dial: 120, campaign_dispatch: 120 };
