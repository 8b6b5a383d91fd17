import { Injectable } from '@nestjs/common';
import {
  Clock,
  Database,
  findPage,
  found,
  given,
  newId,
  type Page,
  type PageRequest,
  Refusal,
} from '#platform';
import { ownedBy, type TenantRef } from '#tenancy';
import type { Destination } from '../destinations/destination.js';
import { Destinations } from '../destinations/destinations.js';
import { Route, type RouteDirection } from './route.js';

/** Each call is matched against all of them. */
const MAX_ROUTES = 1000;

export type RouteSettings = Partial<Omit<Route, 'id' | 'tenantId' | 'livemode' | 'createdAt'>>;

const DEFAULTS = {
  direction: 'inbound',
  priority: 100,
  enabled: true,
  toPattern: '*',
  fromPattern: '*',
} satisfies RouteSettings;

@Injectable()
export class Routes {
  constructor(
    private readonly db: Database,
    private readonly destinations: Destinations,
    private readonly clock: Clock,
  ) {}

  async create(
    tenant: TenantRef,
    settings: RouteSettings & Pick<Route, 'name' | 'destination'>,
  ): Promise<Route> {
    const { name, destination } = settings;
    await this.destinations.check(tenant, 'destination', destination);
    const routes = this.db.repository(Route);
    if ((await routes.countBy(ownedBy(tenant))) >= MAX_ROUTES) {
      throw new Refusal('forbidden', `You have ${MAX_ROUTES} routes. Delete one, or use an http_router.`);
    }
    const identity = { id: newId('route'), ...ownedBy(tenant), createdAt: this.clock.now() };
    const route = { ...DEFAULTS, ...given(settings), name, destination, ...identity };
    await routes.insert(route);
    return route;
  }

  async get(tenant: TenantRef, id: string): Promise<Route> {
    return found(await this.db.repository(Route).findOneBy({ ...ownedBy(tenant), id }), 'route', id);
  }

  list(tenant: TenantRef, direction: RouteDirection | undefined, page: PageRequest): Promise<Page<Route>> {
    return findPage(this.db.repository(Route), { ...ownedBy(tenant), ...given({ direction }) }, page);
  }

  async update(tenant: TenantRef, id: string, settings: RouteSettings): Promise<Route> {
    await this.destinations.check(tenant, 'destination', settings.destination);
    await this.db.repository(Route).update({ ...ownedBy(tenant), id }, { id, ...given(settings) });
    return this.get(tenant, id);
  }

  async delete(tenant: TenantRef, id: string): Promise<void> {
    await this.get(tenant, id);
    await this.db.repository(Route).delete({ id });
  }

  /** The destination of the first route that matches. Each party may go by several names, and one must match. */
  async destinationOf(
    { tenantId, livemode }: TenantRef,
    direction: RouteDirection,
    { from, to }: Record<'from' | 'to', readonly string[]>,
  ): Promise<Destination | null> {
    const [route] = await this.db.sql<Pick<Route, 'destination'>>`
      SELECT destination FROM routes
      WHERE tenant_id = ${tenantId} AND livemode = ${livemode} AND direction = ${direction} AND enabled
        AND EXISTS (SELECT FROM unnest(${to}::text[]) party WHERE party LIKE like_pattern(to_pattern))
        AND EXISTS (SELECT FROM unnest(${from}::text[]) party WHERE party LIKE like_pattern(from_pattern))
      ORDER BY priority, id LIMIT 1`;
    return route?.destination ?? null;
  }
}
