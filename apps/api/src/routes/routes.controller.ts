import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { PageOf } from '#http';
import { mapPage, type Page } from '#platform';
import { presentRoute, RouteResource, Routes } from '#routing';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { NewRoute, RouteChanges, RoutesQuery, toRouteSettings } from './routes.input.js';

@ApiTags('Routes')
@Controller('v1/routes')
export class RoutesController {
  constructor(private readonly routes: Routes) {}

  @Post()
  @Endpoint('routes:write', {
    summary: 'Create a route',
    description: 'It applies to calls from now on.',
    status: 201,
    returns: RouteResource,
  })
  async create(@Caller() tenant: TenantRef, @Body() body: NewRoute): Promise<RouteResource> {
    const { name, destination } = body;
    return presentRoute(await this.routes.create(tenant, { ...toRouteSettings(body), name, destination }));
  }

  @Get()
  @Endpoint('routes:read', { summary: 'List routes', returns: PageOf(RouteResource) })
  async list(@Caller() tenant: TenantRef, @Query() query: RoutesQuery): Promise<Page<RouteResource>> {
    return mapPage(await this.routes.list(tenant, query.direction, query), presentRoute);
  }

  @Get(':id')
  @Endpoint('routes:read', { summary: 'Read a route', returns: RouteResource })
  async get(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<RouteResource> {
    return presentRoute(await this.routes.get(tenant, id));
  }

  @Patch(':id')
  @Endpoint('routes:write', { summary: 'Change a route', returns: RouteResource })
  async update(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Body() body: RouteChanges,
  ): Promise<RouteResource> {
    return presentRoute(await this.routes.update(tenant, id, toRouteSettings(body)));
  }

  @Delete(':id')
  @Endpoint('routes:write', { summary: 'Delete a route' })
  delete(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<void> {
    return this.routes.delete(tenant, id);
  }
}
