import { Body, Controller, Delete, Get, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { AuthBackendResource, AuthBackends, presentAuthBackend } from '#devices';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { BackendSettings } from './devices.input.js';

@ApiTags('SIP devices')
@Controller('v1/sip-auth-backend')
export class AuthBackendController {
  constructor(private readonly backends: AuthBackends) {}

  @Put()
  @Endpoint('devices:write', {
    summary: "Have your own server vouch for phones' passwords",
    returns: AuthBackendResource,
  })
  async set(@Caller() tenant: TenantRef, @Body() body: BackendSettings): Promise<AuthBackendResource> {
    return presentAuthBackend(await this.backends.set(tenant, body.url));
  }

  @Get()
  @Endpoint('devices:read', {
    summary: 'Read your authentication back end',
    returns: AuthBackendResource,
    errors: ['not_found'],
  })
  async get(@Caller() tenant: TenantRef): Promise<AuthBackendResource> {
    return presentAuthBackend(await this.backends.get(tenant));
  }

  @Delete()
  @Endpoint('devices:write', {
    summary: 'Remove your authentication back end, and sign its users out',
    errors: ['not_found'],
  })
  delete(@Caller() tenant: TenantRef): Promise<void> {
    return this.backends.delete(tenant);
  }
}
