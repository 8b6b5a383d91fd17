import { Controller, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Form, OperationId, PageOf, type Upload, UploadedFile } from '#http';
import type { Page } from '#platform';
import { DocumentResource, Documents, OrderBook, PortingOrders } from '#porting';
import { OperatorEndpoint } from '../access/endpoint.js';
import { DOCUMENT_UPLOAD, DocumentForm } from './documents.input.js';

@ApiTags('Porting desk')
@Controller('admin/v1')
export class DeskDocumentsController {
  constructor(
    private readonly documents: Documents,
    private readonly orders: PortingOrders,
    private readonly book: OrderBook,
  ) {}

  @Get('porting-orders/:id/documents')
  @OperatorEndpoint({
    summary: "List all of an order's documents, with links to their files",
    returns: PageOf(DocumentResource),
  })
  async list(@Param('id') id: string): Promise<Page<DocumentResource>> {
    const { documentIds, proofDocumentIds } = await this.book.get('desk', id);
    const documents = await this.documents.of({ documentIds: [...documentIds, ...proofDocumentIds] });
    const data = await Promise.all(documents.toReversed().map((document) => this.documents.show(document)));
    return { data, has_more: false, next_cursor: null };
  }

  @Post('porting-orders/:id/documents')
  @OperatorEndpoint({
    ...DOCUMENT_UPLOAD,
    summary: 'Add a document to an order, for its tenant to see too',
    form: DocumentForm,
    returns: DocumentResource,
  })
  async upload(
    @Param('id') id: string,
    @UploadedFile() file: Upload,
    @Form() { document_type: documentType }: DocumentForm,
    @OperationId() operationId: string,
  ): Promise<DocumentResource> {
    const order = await this.book.get('desk', id);
    const attach = (documentId: string): Promise<unknown> => this.orders.attach('desk', id, documentId);
    return this.documents.show(
      await this.documents.add(order, { ...file, documentType, operationId }, attach),
    );
  }

  @Get('porting-documents/:id')
  @OperatorEndpoint({
    summary: 'Read a porting document, with a link to its file',
    returns: DocumentResource,
  })
  async get(@Param('id') id: string): Promise<DocumentResource> {
    return this.documents.show(await this.documents.get('desk', id));
  }
}
