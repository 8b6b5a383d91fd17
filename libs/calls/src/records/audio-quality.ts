import { z } from 'zod';

/** How well a party's audio reached us. It is stored as the API shows it. */
export const AudioQualityResource = z
  .object({
    codec: z.string().meta({ example: 'PCMU' }),
    encrypted: z.boolean(),
    packets_received: z.int().meta({ example: 1938 }),
    packets_sent: z.int().meta({ example: 1940 }),
    packets_lost: z.int().meta({ example: 2 }),
    loss_percent: z.number().meta({ example: 0.1 }),
    jitter_ms: z.number().meta({ example: 1.8 }),
    round_trip_ms: z
      .number()
      .nullable()
      .meta({ description: 'Null unless the party sends RTCP.', example: 42 }),
    remote_loss_percent: z
      .number()
      .nullable()
      .meta({ description: 'How much of our audio the party says that it lost.', example: 0 }),
    mos: z.number().meta({ description: 'An estimate from 1 to 4.5, by the E-model.', example: 4.38 }),
  })
  .meta({ id: 'AudioQuality' });
export type AudioQualityResource = z.infer<typeof AudioQualityResource>;
