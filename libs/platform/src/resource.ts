import { z } from 'zod';

// The pieces that the schemas of API resources share. A resource's schema is both its TypeScript
// type and its entry in the OpenAPI document.

export const Timestamp = z.string().meta({ format: 'date-time', example: '2026-05-12T14:32:18.000Z' });

export const E164 = z.string().meta({ example: '+15125550100' });

export function Id(prefix: string): z.ZodString {
  return z.string().meta({ example: `${prefix}_019e1c9a4f507c3e9d2b6a81f04c75de` });
}

export function iso(time: Date | null | undefined): string | null {
  return time?.toISOString() ?? null;
}
