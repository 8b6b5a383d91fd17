import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import {
  type Chore,
  Chores,
  Clock,
  Database,
  DAY_MS,
  findPage,
  found,
  HOUR_MS,
  MINUTE_MS,
  onlyRow,
  type Page,
  type PageRequest,
  Refusal,
} from '#platform';
import { Storage } from '#storage';
import { keyOf, ownedBy, type TenantRef } from '#tenancy';
import { type Reach, within } from '../reach.js';
import {
  type DocumentResource,
  type DocumentType,
  PortingDocument,
  presentDocument,
  storageKeyOf,
} from './document.js';
import { contentTypeOf, filenameFor } from './file-type.js';

export const DISCARD_DOCUMENTS: Chore = { name: 'discard-porting-documents', everyMs: 10 * MINUTE_MS };

const UNUSED_KEPT_MS = 30 * DAY_MS;
const LONGEST_UPLOAD_MS = HOUR_MS;
const LINK_SECONDS = 600;
/** Of documents that are on no submitted order, so that uploads alone cannot fill the disk. */
const MAX_UNSUBMITTED = 100;
/** Of all but the documents with which numbers were ported, since an order can be submitted and cancelled for nothing. */
const QUOTA_MB = 1024;
const QUOTA_BYTES = QUOTA_MB * 1024 * 1024;
/** What a smaller file counts as, so that the quota limits the number of files too. */
const LEAST_BYTES = 100 * 1024;

interface NewDocument {
  /** The same for every retry of one request. */
  readonly operationId: string;
  readonly documentType: DocumentType;
  readonly filename: string;
  readonly bytes: Buffer;
}

/** A document's row is committed before its file is written and removed after it, so no file is ever unaccounted for. */
@Injectable()
export class Documents {
  constructor(
    private readonly db: Database,
    private readonly storage: Storage,
    private readonly chores: Chores,
    private readonly clock: Clock,
  ) {}

  /** Call outside a transaction. `alongside` commits with the document's becoming available, or neither does. */
  async add(
    tenant: TenantRef,
    upload: NewDocument,
    alongside?: (id: string) => Promise<unknown>,
  ): Promise<PortingDocument> {
    const document = this.describe(tenant, upload);
    const { id } = document;
    const earlier = await this.db.repository(PortingDocument).findOneBy({ id, available: true });
    if (earlier) return earlier;

    await this.db.transaction(async () => {
      await this.requireRoom(document);
      await this.db.repository(PortingDocument).upsert(document, ['id']);
    });
    try {
      await this.storage.put(storageKeyOf(document), Readable.from([upload.bytes]));
      await this.db.transaction(async () => {
        await this.db
          .repository(PortingDocument)
          .update({ id }, { available: true, discardAt: this.clock.fromNow(UNUSED_KEPT_MS) });
        await alongside?.(id);
      });
    } catch (error) {
      await this.discard(id);
      throw error;
    }
    return document;
  }

  async get(reach: Reach, id: string): Promise<PortingDocument> {
    const where = { ...within(reach), id, available: true };
    return found(await this.db.repository(PortingDocument).findOneBy(where), 'document', id);
  }

  list(tenant: TenantRef, page: PageRequest): Promise<Page<PortingDocument>> {
    return findPage(this.db.repository(PortingDocument), { ...ownedBy(tenant), available: true }, page);
  }

  /** Oldest first. */
  of({ documentIds }: { readonly documentIds: readonly string[] }): Promise<PortingDocument[]> {
    return this.db
      .repository(PortingDocument)
      .find({ where: { id: In(documentIds), available: true }, order: { id: 'ASC' } });
  }

  /** Checks that these are the tenant's, and keeps them from being deleted until the transaction ends. */
  async hold({ tenantId, livemode }: TenantRef, ids: readonly string[], field = 'documents'): Promise<void> {
    const held = await this.db.sql<{ id: string }>`
      SELECT id FROM porting_documents
      WHERE id = ANY(${ids}) AND tenant_id = ${tenantId} AND livemode = ${livemode} AND available FOR SHARE`;
    const missing = ids.filter((id) => !held.some((document) => document.id === id));
    if (missing.length > 0) {
      throw Refusal.invalid(
        field,
        `has ${missing.join(', ')}, but each must be an id from POST /v1/numbers/porting-documents`,
      );
    }
  }

  async show(document: PortingDocument): Promise<DocumentResource> {
    const { contentType, filename } = document;
    const link = { key: storageKeyOf(document), contentType, filename, lifetimeSeconds: LINK_SECONDS };
    return presentDocument(document, await this.storage.signedUrl(link));
  }

  async read(document: PortingDocument): Promise<Buffer> {
    const file = await this.storage.get(storageKeyOf(document));
    if (!file)
      throw new Error(`The file of ${document.id} is missing. Do all the apps have the same storage?`);
    return buffer(file.content);
  }

  delete(tenant: TenantRef, id: string): Promise<void> {
    return this.db.transaction(async () => {
      await this.get(tenant, id);
      await this.db.sql`SELECT FROM porting_documents WHERE id = ${id} FOR UPDATE`;
      const keeper = await this.keeperOf(id);
      if (keeper !== undefined) {
        throw new Refusal('resource_in_use', `This document belongs to the ${keeper}, and is kept with it.`);
      }
      await this.discard(id);
    });
  }

  /** Removes one document whose time has come. True if there may be more. */
  discardNext(): Promise<boolean> {
    return this.db.transaction(async () => {
      const [document] = await this.db.sql<PortingDocument>`
        SELECT * FROM porting_documents WHERE discard_at <= ${this.clock.now()} LIMIT 1 FOR UPDATE SKIP LOCKED`;
      if (!document) return false;

      const { id } = document;
      const rows = this.db.repository(PortingDocument);
      if (await this.keeperOf(id)) {
        await rows.update({ id }, { discardAt: this.clock.fromNow(UNUSED_KEPT_MS) });
      } else {
        await this.storage.delete(storageKeyOf(document));
        await rows.delete({ id });
      }
      return true;
    });
  }

  private async discard(id: string): Promise<void> {
    await this.db
      .repository(PortingDocument)
      .update({ id }, { available: false, discardAt: this.clock.now() });
    this.chores.wake(DISCARD_DOCUMENTS);
  }

  /** Names what needs a document. A submitted live order and a live CSR request keep their proof of authority for good. */
  private async keeperOf(id: string): Promise<string | undefined> {
    const [keeper] = await this.db.sql<{ name: string }>`
      SELECT 'porting order ' || id AS name FROM porting_orders
      WHERE proof_document_ids @> ${[id]} OR (document_ids @> ${[id]} AND status NOT IN ('ported', 'cancelled'))
      UNION ALL
      SELECT 'CSR request ' || id FROM csr_requests WHERE document_id = ${id} AND livemode
      LIMIT 1`;
    return keeper?.name;
  }

  /** Uploads that are under way count too, so that simultaneous ones stay within the limits. */
  private async requireRoom({ id, tenantId, livemode, sizeBytes }: PortingDocument): Promise<void> {
    await this.db.lock(`porting-documents:${keyOf({ tenantId, livemode })}`);
    const { count, bytes } = onlyRow(
      await this.db.sql<{ count: number; bytes: number }>`
        SELECT count(*) FILTER (
                 WHERE NOT EXISTS (SELECT FROM porting_orders WHERE proof_document_ids @> ARRAY[document.id::text])
                   AND NOT EXISTS (SELECT FROM csr_requests WHERE document_id = document.id AND livemode))::integer AS count,
               coalesce(sum(greatest(size_bytes, ${LEAST_BYTES})), 0)::float8 AS bytes
        FROM porting_documents document
        WHERE tenant_id = ${tenantId} AND livemode = ${livemode} AND id <> ${id}
          AND (available OR discard_at > ${this.clock.now()})
          AND NOT EXISTS (
            SELECT FROM porting_orders WHERE document_ids @> ARRAY[document.id::text] AND livemode AND status = 'ported')`,
    );
    if (bytes + Math.max(sizeBytes, LEAST_BYTES) > QUOTA_BYTES) {
      throw Refusal.invalid(
        'file',
        `would take you past ${QUOTA_MB} MB of documents that are on no ported live order; delete some, or use one again`,
      );
    }
    if (count >= MAX_UNSUBMITTED) {
      throw Refusal.invalid(
        'file',
        `is one too many: you have ${MAX_UNSUBMITTED} documents that are on no submitted live order, so delete some`,
      );
    }
  }

  private describe(
    tenant: TenantRef,
    { operationId, documentType, filename, bytes }: NewDocument,
  ): PortingDocument {
    const contentType = contentTypeOf(bytes);
    return {
      ...ownedBy(tenant),
      id: operationId.replace(/^op_/, 'doc_'),
      documentType,
      filename: filenameFor(filename, contentType),
      contentType,
      sizeBytes: bytes.length,
      sha256: createHash('sha256').update(bytes).digest('hex'),
      available: false,
      discardAt: this.clock.fromNow(LONGEST_UPLOAD_MS),
      createdAt: this.clock.now(),
    };
  }
}
