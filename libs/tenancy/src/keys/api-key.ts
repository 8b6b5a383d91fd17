import { Column, Entity, PrimaryColumn } from 'typeorm';
import { z } from 'zod';
import { Id, iso, Timestamp } from '#platform';
import { Publishable } from './publishable.js';
import { type Grant, SCOPES } from './scopes.js';

@Entity('api_keys')
export class ApiKey {
  @PrimaryColumn('text') id!: string;
  /** Null on the operator's keys. */
  @Column('text', { nullable: true }) tenantId!: string | null;
  @Column('boolean') livemode!: boolean;
  @Column('text') name!: string;
  @Column('text') hash!: string;
  @Column('text') hint!: string;
  @Column('text', { array: true }) scopes!: Grant[];
  /** Set on a key that may be shown to anyone. */
  @Column('json', { nullable: true }) publishable!: Publishable | null;
  @Column('timestamptz', { nullable: true }) expiresAt!: Date | null;
  @Column('timestamptz', { nullable: true }) revokedAt!: Date | null;
  @Column('timestamptz', { nullable: true }) lastUsedAt!: Date | null;
  @Column('timestamptz') createdAt!: Date;
}

/** A key at the one moment its secret is known. */
export interface IssuedKey {
  readonly key: ApiKey;
  readonly secret: string;
}

export const ApiKeyResource = z
  .object({
    id: Id('key'),
    livemode: z.boolean(),
    name: z.string().meta({ example: 'Dialler' }),
    hint: z.string().meta({ example: 'tw_live_…3f9a' }),
    scopes: z.array(z.enum([...SCOPES, '*'])),
    publishable: Publishable.nullable(),
    expires_at: Timestamp.nullable(),
    revoked_at: Timestamp.nullable(),
    last_used_at: Timestamp.nullable().meta({ description: 'Correct to about a minute.' }),
    created_at: Timestamp,
  })
  .meta({ id: 'ApiKey' });
export type ApiKeyResource = z.infer<typeof ApiKeyResource>;

export const IssuedKeyResource = ApiKeyResource.extend({
  key: z.string().meta({ description: 'The secret. It is shown only here.', example: 'tw_live_…' }),
}).meta({ id: 'IssuedApiKey' });
export type IssuedKeyResource = z.infer<typeof IssuedKeyResource>;

export function presentApiKey(key: ApiKey): ApiKeyResource {
  return {
    id: key.id,
    livemode: key.livemode,
    name: key.name,
    hint: key.hint,
    scopes: key.scopes,
    publishable: key.publishable && Publishable.parse(key.publishable),
    expires_at: iso(key.expiresAt),
    revoked_at: iso(key.revokedAt),
    last_used_at: iso(key.lastUsedAt),
    created_at: key.createdAt.toISOString(),
  };
}

export function presentIssuedKey({ key, secret }: IssuedKey): IssuedKeyResource {
  return { ...presentApiKey(key), key: secret };
}
