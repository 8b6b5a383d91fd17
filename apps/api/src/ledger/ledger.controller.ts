import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { PageOf } from '#http';
import { Ledger, LedgerEntryResource, presentEntry } from '#ledger';
import { mapPage, type Page } from '#platform';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { LedgerQuery } from './ledger.input.js';

@ApiTags('Billing')
@Controller('v1/billing/ledger')
export class LedgerController {
  constructor(private readonly ledger: Ledger) {}

  @Get()
  @Endpoint('billing:read', {
    summary: 'List every change to your balance',
    returns: PageOf(LedgerEntryResource),
  })
  async list(@Caller() tenant: TenantRef, @Query() query: LedgerQuery): Promise<Page<LedgerEntryResource>> {
    return mapPage(
      await this.ledger.list(tenant, { kind: query.kind, referenceId: query.reference_id }, query),
      presentEntry,
    );
  }
}
