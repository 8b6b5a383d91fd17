import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { PageOf, PageQuery } from '#http';
import { mapPage, type Page, Refusal, SECOND_MS } from '#platform';
import { Destinations } from '#routing';
import {
  ApiKeyResource,
  ApiKeys,
  IssuedKeyResource,
  presentApiKey,
  presentIssuedKey,
  Publishable,
  type TenantPrincipal,
} from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { KeyRotation, NewOwnKey } from './api-keys.input.js';

@ApiTags('API keys')
@Controller('v1/api-keys')
export class ApiKeysController {
  constructor(
    private readonly keys: ApiKeys,
    private readonly destinations: Destinations,
  ) {}

  @Post()
  @Endpoint('api_keys:write', {
    summary: 'Create an API key',
    description:
      'It is live or sandbox as the calling key is, and cannot have a scope that the calling key lacks.',
    status: 201,
    returns: IssuedKeyResource,
  })
  async create(
    @Caller() caller: TenantPrincipal,
    @Body() { name, scopes, expires_at, publishable: settings }: NewOwnKey,
  ): Promise<IssuedKeyResource> {
    if (settings && scopes) throw Refusal.invalid('scopes', 'cannot be given for a publishable key');
    await this.destinations.check(caller, 'publishable.on_answer', settings?.on_answer);
    const publishable = settings && Publishable.parse(settings);
    return presentIssuedKey(
      await this.keys.issue(caller, { name, scopes, expiresAt: expires_at, publishable }),
    );
  }

  @Get()
  @Endpoint('api_keys:read', { summary: 'List API keys', returns: PageOf(ApiKeyResource) })
  async list(@Caller() caller: TenantPrincipal, @Query() page: PageQuery): Promise<Page<ApiKeyResource>> {
    return mapPage(await this.keys.list(caller, page), presentApiKey);
  }

  @Get(':id')
  @Endpoint('api_keys:read', { summary: 'Read an API key', returns: ApiKeyResource })
  async get(@Caller() caller: TenantPrincipal, @Param('id') id: string): Promise<ApiKeyResource> {
    return presentApiKey(await this.keys.get(caller, id));
  }

  @Post(':id/rotate')
  @Endpoint('api_keys:write', {
    summary: 'Replace an API key with a new one',
    status: 201,
    returns: IssuedKeyResource,
  })
  async rotate(
    @Caller() caller: TenantPrincipal,
    @Param('id') id: string,
    @Body() body: KeyRotation,
  ): Promise<IssuedKeyResource> {
    return presentIssuedKey(
      await this.keys.rotate(caller, id, body.overlap_secs * SECOND_MS, body.expires_at),
    );
  }

  @Delete(':id')
  @Endpoint('api_keys:write', { summary: 'Revoke an API key, at once and for good', returns: ApiKeyResource })
  async revoke(@Caller() caller: TenantPrincipal, @Param('id') id: string): Promise<ApiKeyResource> {
    return presentApiKey(await this.keys.revoke(caller, id));
  }
}
