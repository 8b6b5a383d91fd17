import { Column, Entity } from 'typeorm';
import { z } from 'zod';
import { Id, Timestamp } from '#platform';
import { TenantRow } from '#tenancy';
import { Destination } from '../destinations/destination.js';

/** Calls to the tenant's numbers, and what its phones dial. */
export const ROUTE_DIRECTIONS = ['inbound', 'outbound'] as const;
export type RouteDirection = (typeof ROUTE_DIRECTIONS)[number];

/** A tenant's rule for where calls go. Of those that match a call, the one with the lowest priority decides. */
@Entity('routes')
export class Route extends TenantRow {
  @Column('text') name!: string;
  @Column('text') direction!: RouteDirection;
  @Column('integer') priority!: number;
  @Column('boolean') enabled!: boolean;
  /** `*` stands for any characters, and `?` for one. */
  @Column('text') toPattern!: string;
  @Column('text') fromPattern!: string;
  /** Null lets the call go where it would with no route: an exception to the routes after it. */
  @Column('json', { nullable: true }) destination!: Destination | null;
  @Column('timestamptz') createdAt!: Date;
}

export const RouteResource = z
  .object({
    id: Id('route'),
    livemode: z.boolean(),
    name: z.string().meta({ example: 'Support line' }),
    direction: z.enum(ROUTE_DIRECTIONS),
    priority: z.int().meta({ example: 100 }),
    enabled: z.boolean(),
    to_pattern: z.string().meta({ example: '+1512555*' }),
    from_pattern: z.string().meta({ example: '*' }),
    destination: Destination.nullable(),
    created_at: Timestamp,
  })
  .meta({ id: 'Route' });
export type RouteResource = z.infer<typeof RouteResource>;

export function presentRoute(route: Route): RouteResource {
  const { id, livemode, name, direction, priority, enabled, destination } = route;
  return {
    ...{ id, livemode, name, direction, priority, enabled },
    to_pattern: route.toPattern,
    from_pattern: route.fromPattern,
    destination,
    created_at: route.createdAt.toISOString(),
  };
}
