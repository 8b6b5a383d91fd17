import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Router } from '#calls';
import { Markups } from '#plans';
import { presentQuote, QuoteResource } from '#rating';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { RateQuery } from './rate-decks.input.js';

@ApiTags('Billing')
@Controller('v1/rates')
export class RatesController {
  constructor(
    private readonly router: Router,
    private readonly markups: Markups,
  ) {}

  @Get()
  @Endpoint('billing:read', {
    summary: 'Find your price for a call',
    description:
      'What a live call placed now would cost, before included minutes. A sandbox key gets the same.',
    returns: QuoteResource,
    errors: ['destination_not_rated'],
  })
  async quote(@Caller() tenant: TenantRef, @Query() { to, from }: RateQuery): Promise<QuoteResource> {
    const [{ rate }] = await this.router.liveRoutes(to, from);
    return presentQuote(to, from, { ...rate, markupPercentBps: await this.markups.of(tenant) });
  }
}
