import { z } from 'zod';

/** A saved card. Stripe holds it; we store nothing of it. */
export const Card = z
  .object({
    id: z.string().meta({ example: 'pm_1Q0PsIJvEtkwdCNY' }),
    type: z.literal('card'),
    card: z.object({
      brand: z.string().meta({ example: 'visa' }),
      last4: z.string().meta({ example: '4242' }),
      exp_month: z.int().meta({ example: 12 }),
      exp_year: z.int().meta({ example: 2028 }),
    }),
    is_default: z.boolean(),
  })
  .meta({ id: 'PaymentMethod' });
export type Card = z.infer<typeof Card>;

export const SetupIntentResource = z
  .object({
    client_secret: z
      .string()
      .meta({ description: 'Hand it to Stripe Elements.', example: 'seti_…_secret_…' }),
    setup_intent_id: z.string().meta({ example: 'seti_1Mm8s8LkdIwHu7ix' }),
    stripe_customer_id: z.string().meta({ example: 'cus_NffrFeUfNV2Hib' }),
  })
  .meta({ id: 'SetupIntent' });
export type SetupIntentResource = z.infer<typeof SetupIntentResource>;
