import { z } from 'zod';

export const CHANNELS = ['web', 'phone'] as const;

/** What a key that is printed in a web page may do: place calls, and only such as these. It is stored as it is shown. */
export const Publishable = z
  .object({
    channels: z.array(z.enum(CHANNELS)),
    origins: z.array(z.string()).meta({ example: ['https://www.example.com'] }),
    prefixes: z.array(z.string()).meta({ example: ['1'] }),
    from_number: z.string().nullable().meta({ example: '+15125550100' }),
    on_answer: z.looseObject({}).nullable().meta({ description: 'A destination.', example: null }),
    time_limit_secs: z.int().meta({ example: 1800 }),
  })
  .meta({ id: 'Publishable' });
export type Publishable = Omit<z.infer<typeof Publishable>, 'on_answer'> & { on_answer: object | null };
