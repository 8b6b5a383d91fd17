import { oneOf, OptionalField, reference } from '#http';
import { DOCUMENT_TYPES, type DocumentType } from '#porting';

/** What the upload routes have in common. They wait on storage, so they run outside a transaction. */
export const DOCUMENT_UPLOAD = {
  description: 'One PDF, PNG or JPEG of up to 20 MB, judged by its content.',
  status: 201,
  maxFileMegabytes: 20,
  external: true,
  errors: ['invalid_transition', 'not_found'],
} as const;

export class DocumentForm {
  @OptionalField(oneOf(DOCUMENT_TYPES), { default: 'other' })
  document_type: DocumentType = 'other';
}

export class TenantDocumentForm extends DocumentForm {
  @OptionalField(reference, { description: 'An open order to add it to.' })
  porting_order_id?: string;
}
