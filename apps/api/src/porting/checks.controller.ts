import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { CsrCoverage, CsrCoverageResource, PortabilityChecks, PortabilityResource } from '#porting';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { NumbersToCheck } from './porting-fields.js';

@ApiTags('Porting')
@Controller('v1/numbers')
export class PortingChecksController {
  constructor(
    private readonly portability: PortabilityChecks,
    private readonly coverage: CsrCoverage,
  ) {}

  @Get('portability-check')
  @Endpoint('numbers:read', {
    summary: 'Check whether numbers can be ported in',
    returns: z.object({ data: z.array(PortabilityResource) }),
    errors: ['carrier_error'],
  })
  async check(
    @Caller() tenant: TenantRef,
    @Query() query: NumbersToCheck,
  ): Promise<{ data: PortabilityResource[] }> {
    return { data: await this.portability.run(tenant, query.phone_numbers) };
  }

  @Post('csr-coverage')
  @Endpoint('numbers:read', {
    summary: 'Check whether customer service records can be fetched',
    description: 'Ask for the record itself with `POST /v1/numbers/csr-requests`.',
    returns: z.object({ data: z.array(CsrCoverageResource) }),
    errors: ['carrier_error'],
    external: true,
  })
  async checkCoverage(
    @Caller() tenant: TenantRef,
    @Body() body: NumbersToCheck,
  ): Promise<{ data: CsrCoverageResource[] }> {
    return { data: await this.coverage.of(tenant, body.phone_numbers) };
  }
}
