import { z } from 'zod';
import { iso, Timestamp } from '#platform';
import type { TenantRef } from '#tenancy';

/** A tenant's own server, which knows the passwords of every username that ends in `suffix`. */
export interface AuthBackend extends TenantRef {
  readonly url: string;
  readonly suffix: string;
  readonly lastError: string | null;
  readonly lastErrorAt: Date | null;
  readonly updatedAt: Date;
}

export const AuthBackendResource = z
  .object({
    livemode: z.boolean(),
    url: z.string().meta({ example: 'https://example.com/sip-auth' }),
    username_suffix: z.string().meta({
      description: 'Your user `alice` signs in as `alice`, a dot and this. It never changes.',
      example: 'tw3f9a61c0de',
    }),
    last_error: z
      .string()
      .nullable()
      .meta({ description: 'Why an answer could not be used, the last time that one could not.' }),
    last_error_at: Timestamp.nullable(),
    updated_at: Timestamp,
  })
  .meta({ id: 'SipAuthBackend' });
export type AuthBackendResource = z.infer<typeof AuthBackendResource>;

export function presentAuthBackend(backend: AuthBackend): AuthBackendResource {
  return {
    livemode: backend.livemode,
    url: backend.url,
    username_suffix: backend.suffix,
    last_error: backend.lastError,
    last_error_at: iso(backend.lastErrorAt),
    updated_at: backend.updatedAt.toISOString(),
  };
}
