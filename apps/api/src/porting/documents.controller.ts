import { Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Form, OperationId, PageOf, PageQuery, type Upload, UploadedFile } from '#http';
import type { Page } from '#platform';
import { DocumentResource, Documents, PortingOrders } from '#porting';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { DOCUMENT_UPLOAD, TenantDocumentForm } from './documents.input.js';

@ApiTags('Porting')
@Controller('v1/numbers/porting-documents')
export class PortingDocumentsController {
  constructor(
    private readonly documents: Documents,
    private readonly orders: PortingOrders,
  ) {}

  @Post()
  @Endpoint('numbers:write', {
    ...DOCUMENT_UPLOAD,
    summary: 'Upload a porting document',
    form: TenantDocumentForm,
    returns: DocumentResource,
  })
  async upload(
    @Caller() tenant: TenantRef,
    @UploadedFile() file: Upload,
    @Form() { document_type: documentType, porting_order_id: orderId }: TenantDocumentForm,
    @OperationId() operationId: string,
  ): Promise<DocumentResource> {
    const attach =
      orderId === undefined ? undefined : (id: string) => this.orders.attach(tenant, orderId, id);
    return this.documents.show(
      await this.documents.add(tenant, { ...file, documentType, operationId }, attach),
    );
  }

  @Get()
  @Endpoint('numbers:read', { summary: 'List porting documents', returns: PageOf(DocumentResource) })
  async list(@Caller() tenant: TenantRef, @Query() query: PageQuery): Promise<Page<DocumentResource>> {
    const page = await this.documents.list(tenant, query);
    return { ...page, data: await Promise.all(page.data.map((document) => this.documents.show(document))) };
  }

  @Get(':id')
  @Endpoint('numbers:read', {
    summary: 'Read a porting document, with a link to its file',
    returns: DocumentResource,
  })
  async get(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<DocumentResource> {
    return this.documents.show(await this.documents.get(tenant, id));
  }

  @Delete(':id')
  @Endpoint('numbers:write', {
    summary: 'Delete a porting document that no order needs',
    errors: ['resource_in_use'],
  })
  delete(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<void> {
    return this.documents.delete(tenant, id);
  }
}
