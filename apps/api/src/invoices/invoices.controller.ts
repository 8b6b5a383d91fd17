import { Controller, Get, Param, Query, StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { oneOf, OptionalField, PageOf, PageQuery } from '#http';
import {
  INVOICE_STATUSES,
  InvoiceResource,
  Invoices,
  type InvoiceStatus,
  IssuerSettings,
  presentInvoice,
  renderInvoice,
  StripeCopies,
} from '#invoices';
import { Clock, mapPage, type Page } from '#platform';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';

class InvoicesQuery extends PageQuery {
  @OptionalField(oneOf(INVOICE_STATUSES))
  status?: InvoiceStatus;
}

@ApiTags('Invoices')
@Controller('v1/billing/invoices')
export class InvoicesController {
  constructor(
    private readonly invoices: Invoices,
    private readonly copies: StripeCopies,
    private readonly issuer: IssuerSettings,
    private readonly clock: Clock,
  ) {}

  @Get()
  @Endpoint('billing:read', { summary: 'List invoices', returns: PageOf(InvoiceResource) })
  async list(@Caller() tenant: TenantRef, @Query() query: InvoicesQuery): Promise<Page<InvoiceResource>> {
    return mapPage(await this.invoices.list(tenant, query.status, query), (record) =>
      presentInvoice(record, this.clock.now()),
    );
  }

  @Get(':id')
  @Endpoint('billing:read', { summary: 'Read an invoice', returns: InvoiceResource })
  async get(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<InvoiceResource> {
    return presentInvoice(await this.copies.withFreshLinks(tenant, id), this.clock.now());
  }

  @Get(':id/pdf')
  @Endpoint('billing:read', { summary: 'Download an invoice', returns: 'application/pdf' })
  async pdf(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<StreamableFile> {
    const record = await this.invoices.get(tenant, id);
    const disposition = `attachment; filename="invoice-${record.invoice.number}.pdf"`;
    return new StreamableFile(await renderInvoice(record, this.issuer), {
      type: 'application/pdf',
      disposition,
    });
  }
}
