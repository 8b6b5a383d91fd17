import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Field, PageOf, PageQuery, text } from '#http';
import { mapPage, type Page } from '#platform';
import { ConnectionResource, Connections, presentConnection, type TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';

class NewConnection {
  @Field(text(120), { example: 'Support line' })
  name!: string;
}

@ApiTags('Connections')
@Controller('v1')
export class ConnectionsController {
  constructor(private readonly connections: Connections) {}

  @Get('connection')
  @Endpoint('connections:read', { summary: 'Read the default connection', returns: ConnectionResource })
  async getDefault(@Caller() tenant: TenantRef): Promise<ConnectionResource> {
    return presentConnection(await this.connections.getDefault(tenant));
  }

  @Post('connections')
  @Endpoint('connections:write', {
    summary: 'Create a connection, to group numbers under',
    status: 201,
    returns: ConnectionResource,
  })
  async create(@Caller() tenant: TenantRef, @Body() { name }: NewConnection): Promise<ConnectionResource> {
    return presentConnection(await this.connections.create(tenant, name));
  }

  @Get('connections')
  @Endpoint('connections:read', { summary: 'List connections', returns: PageOf(ConnectionResource) })
  async list(@Caller() tenant: TenantRef, @Query() page: PageQuery): Promise<Page<ConnectionResource>> {
    return mapPage(await this.connections.list(tenant, page), presentConnection);
  }

  @Get('connections/:id')
  @Endpoint('connections:read', { summary: 'Read a connection', returns: ConnectionResource })
  async get(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<ConnectionResource> {
    return presentConnection(await this.connections.get(tenant, id));
  }

  @Patch('connections/:id')
  @Endpoint('connections:write', { summary: 'Rename a connection', returns: ConnectionResource })
  async rename(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Body() { name }: NewConnection,
  ): Promise<ConnectionResource> {
    return presentConnection(await this.connections.rename(tenant, id, name));
  }

  @Delete('connections/:id')
  @Endpoint('connections:write', {
    summary: 'Delete a connection that nothing belongs to',
    errors: ['resource_in_use'],
  })
  delete(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<void> {
    return this.connections.delete(tenant, id);
  }
}
