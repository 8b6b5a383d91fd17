import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { PageOf, PageQuery } from '#http';
import { mapPage, type Page } from '#platform';
import {
  ApiKeyResource,
  ApiKeys,
  IssuedKeyResource,
  presentApiKey,
  presentIssuedKey,
  Tenants,
} from '#tenancy';
import { OperatorEndpoint } from '../access/endpoint.js';
import { NewOperatorKey, NewTenantKey } from './api-keys.input.js';

@ApiTags('API keys')
@Controller('admin/v1')
export class OperatorKeysController {
  constructor(
    private readonly keys: ApiKeys,
    private readonly tenants: Tenants,
  ) {}

  @Post('api-keys')
  @OperatorEndpoint({ summary: "Create an operator's key", status: 201, returns: IssuedKeyResource })
  async create(@Body() { name, expires_at }: NewOperatorKey): Promise<IssuedKeyResource> {
    return presentIssuedKey(await this.keys.issue('operator', { name, expiresAt: expires_at }));
  }

  @Get('api-keys')
  @OperatorEndpoint({ summary: "List the operator's keys", returns: PageOf(ApiKeyResource) })
  async list(@Query() page: PageQuery): Promise<Page<ApiKeyResource>> {
    return mapPage(await this.keys.list('operator', page), presentApiKey);
  }

  @Delete('api-keys/:id')
  @OperatorEndpoint({ summary: "Revoke an operator's key", returns: ApiKeyResource })
  async revoke(@Param('id') id: string): Promise<ApiKeyResource> {
    return presentApiKey(await this.keys.revoke('operator', id));
  }

  @Post('tenants/:id/api-keys')
  @OperatorEndpoint({
    summary: 'Create a key for a tenant that has lost its own',
    status: 201,
    returns: IssuedKeyResource,
  })
  async createForTenant(@Param('id') id: string, @Body() body: NewTenantKey): Promise<IssuedKeyResource> {
    const holder = { tenantId: (await this.tenants.get(id)).id, livemode: body.livemode };
    return presentIssuedKey(
      await this.keys.issue(holder, { name: body.name, scopes: body.scopes, expiresAt: body.expires_at }),
    );
  }
}
