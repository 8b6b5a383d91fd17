import type {} from '@fastify/multipart';
import type { FastifyRequest } from 'fastify';
import { Refusal } from '#platform';

const MAX_FORM_OVERHEAD_BYTES = 64 * 1024;

export interface Upload {
  readonly filename: string;
  readonly bytes: Buffer;
}

/** Reads a multipart form that has one file, in the field `file`, and perhaps some short text fields. */
export async function readForm(
  request: FastifyRequest,
  maxMegabytes = 50,
): Promise<{ upload: Upload; fields: Record<string, unknown> }> {
  const maxBytes = maxMegabytes * 1024 * 1024;
  const tooLarge = new Refusal(
    'payload_too_large',
    `The file is too large. The limit is ${maxMegabytes} MB.`,
  );
  if (!request.isMultipart()) throw Refusal.invalid('file', 'is required, in a multipart/form-data body');
  if (Number(request.headers['content-length']) > maxBytes + MAX_FORM_OVERHEAD_BYTES) throw tooLarge;

  let upload: Upload | undefined;
  const fields = new Map<string, unknown>();
  try {
    for await (const part of request.parts({
      limits: { fileSize: maxBytes, files: 1, fields: 20, fieldSize: 2048 },
    })) {
      if (part.type === 'field') fields.set(part.fieldname, part.value);
      else if (part.fieldname === 'file') upload = { filename: part.filename, bytes: await part.toBuffer() };
      else break;
    }
  } catch (error) {
    if ((error as { code?: string }).code === 'FST_REQ_FILE_TOO_LARGE') throw tooLarge;
    throw Refusal.invalid('body', 'is not a well-formed multipart form with one file');
  }
  if (!upload) throw Refusal.invalid('file', 'is required, as a file upload');
  return { upload, fields: Object.fromEntries(fields) };
}
