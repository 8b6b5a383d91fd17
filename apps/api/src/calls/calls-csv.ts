import { stringify } from 'csv-stringify/sync';
import { type CallRecord, type CallResource, presentCall } from '#calls';

const COLUMNS = [
  'id',
  'created_at',
  'direction',
  'from',
  'to',
  'status',
  'answered_at',
  'ended_at',
  'duration_seconds',
  'billed_seconds',
  'included_seconds',
  'cost_micros',
  'end_reason',
  'connection_id',
  'customer_reference',
  'metadata',
] as const satisfies (keyof CallResource)[];

/** The text of a CSV file, a batch at a time. The byte-order mark tells Excel that it is UTF-8. */
export async function* callsCsv(batches: AsyncIterable<CallRecord[]>): AsyncGenerator<string> {
  const options = { record_delimiter: 'windows', quoted_match: /[\r\n\t;]/ } as const;
  yield `\uFEFF${stringify([[...COLUMNS]], options)}`;
  for await (const batch of batches) {
    yield stringify(
      batch.map(presentCall).map((call) => COLUMNS.map((column) => cell(call[column]))),
      options,
    );
  }
}

/** An apostrophe keeps a spreadsheet from running text as a formula. A plain phone number can run nothing. */
function cell(value: string | number | object | null): string {
  const text = typeof value === 'object' ? (value ? JSON.stringify(value) : '') : String(value);
  const risky = /^[\t\r\n]|^\s*[=+\-@]/.test(text.normalize('NFKC')) && !/^\+\d+$/.test(text);
  return risky ? `'${text}` : text;
}
