import { Column, Entity } from 'typeorm';
import { z } from 'zod';
import { Id, Timestamp } from '#platform';
import { TenantRow } from '#tenancy';
import { CONTENT_TYPES, type ContentType } from './file-type.js';

/** A signed letter of authorisation, a recent bill, a customer service record, or anything else. */
export const DOCUMENT_TYPES = ['loa', 'invoice', 'csr', 'other'] as const;
export type DocumentType = (typeof DOCUMENT_TYPES)[number];

@Entity('porting_documents')
export class PortingDocument extends TenantRow {
  @Column('text') documentType!: DocumentType;
  @Column('text') filename!: string;
  @Column('text') contentType!: ContentType;
  @Column('integer') sizeBytes!: number;
  @Column('text') sha256!: string;
  /** False until its file is stored, and again once it is deleted. */
  @Column('boolean') available!: boolean;
  /** When it is removed, with its file, unless an order needs it then. */
  @Column('timestamptz') discardAt!: Date;
  @Column('timestamptz') createdAt!: Date;
}

export function storageKeyOf({ tenantId, id }: Pick<PortingDocument, 'tenantId' | 'id'>): string {
  return `porting-documents/${tenantId}/${id}`;
}

export const DocumentResource = z
  .object({
    id: Id('doc'),
    livemode: z.boolean(),
    document_type: z.enum(DOCUMENT_TYPES),
    filename: z.string().meta({ example: 'bill.pdf' }),
    content_type: z.enum(CONTENT_TYPES),
    size_bytes: z.int().meta({ example: 48_213 }),
    sha256: z.string(),
    download_url: z.string().meta({ description: 'Needs no key, and works for ten minutes.' }),
    created_at: Timestamp,
  })
  .meta({ id: 'PortingDocument' });
export type DocumentResource = z.infer<typeof DocumentResource>;

export function presentDocument(document: PortingDocument, downloadUrl: string): DocumentResource {
  return {
    id: document.id,
    livemode: document.livemode,
    document_type: document.documentType,
    filename: document.filename,
    content_type: document.contentType,
    size_bytes: document.sizeBytes,
    sha256: document.sha256,
    download_url: downloadUrl,
    created_at: document.createdAt.toISOString(),
  };
}
