import { Body, Controller, Get, Header, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { BrowserAccess, IceServersResource, iceServersFor, IceSettings } from '#calls';
import { Field, integer, OptionalField, shaped } from '#http';
import { Clock, SECOND_MS, Timestamp } from '#platform';
import { Target } from '#routing';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';

const DEFAULT_TTL_SECS = 3600;

const Identity = z
  .string()
  .refine(
    (identity) => Target.safeParse(`browser:${identity}`).success,
    'must be 1 to 128 letters, digits and . @ + _ -',
  );

class NewBrowserToken {
  @Field(shaped(Identity), { description: 'The page is rung as `browser:IDENTITY`.', example: 'alice' })
  identity!: string;

  @OptionalField(integer(1, 86_400), {
    description: 'How long the page may stay online without a new token.',
    default: DEFAULT_TTL_SECS,
  })
  ttl_secs = DEFAULT_TTL_SECS;
}

const BrowserTokenResource = z
  .object({ identity: z.string(), url: z.string(), token: z.string(), expires_at: Timestamp })
  .meta({ id: 'BrowserToken' });

@ApiTags('Browsers')
@Controller('v1')
export class BrowsersController {
  constructor(
    private readonly access: BrowserAccess,
    private readonly ice: IceSettings,
    private readonly clock: Clock,
  ) {}

  @Post('browser-tokens')
  @Endpoint('calls:write', {
    summary: 'Make a token with which a page goes online',
    description: 'It lets the page take and decline the calls to one identity, and nothing else.',
    status: 201,
    returns: BrowserTokenResource,
    errors: ['provider_not_configured'],
  })
  createToken(
    @Caller() tenant: TenantRef,
    @Body() { identity, ttl_secs: ttlSecs }: NewBrowserToken,
  ): z.infer<typeof BrowserTokenResource> {
    return { identity, ...this.access.forIdentity(tenant, identity, ttlSecs * SECOND_MS) };
  }

  @Get('ice-servers')
  @Header('Cache-Control', 'no-store')
  @Endpoint('calls:write', {
    summary: 'Get STUN and TURN servers for a browser',
    returns: IceServersResource,
    publishable: true,
  })
  iceServers(@Caller() { tenantId }: TenantRef): IceServersResource {
    return iceServersFor(tenantId, this.ice, this.clock.now());
  }
}
