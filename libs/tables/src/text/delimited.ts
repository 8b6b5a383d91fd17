import { setImmediate as nextTurn } from 'node:timers/promises';
import { CsvError, parse } from 'csv-parse';
import { type Grid, type GridRow, textCell, withoutEmptyTail } from '../grid.js';
import { MAX_ROW_CHARACTERS, MAX_ROWS, rowTooLarge, tooManyRows } from '../limits.js';

/** The comma is last, because a file that uses another delimiter may have decimal commas. */
const DELIMITERS = ['\t', ';', '|', ','];
const CHUNK_BYTES = 16 * 1024;
const SAMPLE_CHARACTERS = 64 * 1024;
const OPEN_QUOTE = 'A quotation mark opens a cell here and is never closed. Close it or remove it.';

/** The text as each delimiter that it may have would split it, the likeliest first. */
export async function delimitedGrids(text: string): Promise<Grid[]> {
  await requireWithinLimits(text);
  const [directive = '', declared] = /^"?sep=(.)"?[,;\t ]*(?=[\r\n])/i.exec(text) ?? [];
  const bytes = Buffer.from(text.slice(directive.length));

  const lines = text
    .slice(0, SAMPLE_CHARACTERS)
    .replace(/"[^"]*("|$)/g, '""')
    .split(/[\r\n]+/)
    .filter((line) => line.trim() !== '');
  const linesWith = (delimiter: string): number => lines.filter((line) => line.includes(delimiter)).length;
  const delimiters = declared ? [declared] : DELIMITERS.toSorted((a, b) => linesWith(b) - linesWith(a));

  return delimiters.map((delimiter) => {
    const width = lines[lines.length >> 1]?.split(delimiter).length ?? 1;
    return () => readRows(bytes, delimiter, width);
  });
}

async function requireWithinLimits(text: string): Promise<void> {
  const lineEnd = /\r\n?|\n/g;
  for (let line = 1, start = 0; start < text.length; line++) {
    if (line > MAX_ROWS) throw tooManyRows();
    const end = lineEnd.test(text) ? lineEnd.lastIndex : text.length;
    if (end - start > MAX_ROW_CHARACTERS) throw rowTooLarge(line);
    if (line % 100_000 === 0) await nextTurn();
    start = end;
  }
}

async function* readRows(bytes: Buffer, delimiter: string, usualWidth: number): AsyncGenerator<GridRow> {
  const records: string[][] = [];
  const parser = parse({
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    ltrim: true,
    relax_quotes: true,
    relax_column_count: true,
    max_record_size: MAX_ROW_CHARACTERS,
    on_record: (record: string[]) => void records.push(record),
  });
  parser.on('error', () => undefined);
  // csv-parse builds an Error for each row that is not as wide as the first, which after a title row
  // would be all of them. So it is given a row 0 of the usual width.
  parser.write(`${delimiter.repeat(usualWidth - 1)}\n`);

  let number = -1;
  for (let at = 0; !parser.writableEnded; at += CHUNK_BYTES) {
    const chunk = bytes.subarray(at, at + CHUNK_BYTES);
    const error = await new Promise((done) => (chunk.length ? parser.write(chunk, done) : parser.end(done)));
    for (const record of records.splice(0)) {
      const row = toRow(++number, record);
      if (row.cells.length > 0 || row.fault) yield row;
    }
    if (error instanceof CsvError) {
      yield { number: number + 1, cells: [], fault: OPEN_QUOTE };
      return;
    }
    if (error instanceof Error) throw error;
    await nextTurn();
  }
}

function toRow(number: number, record: readonly string[]): GridRow {
  // An open quote ran on to the next one, and took the rows between with it.
  const ranOn = record.some((raw) => raw.startsWith('"') && /[\r\n]/.test(raw));
  if (ranOn) return { number, cells: [], fault: OPEN_QUOTE };

  return { number, cells: withoutEmptyTail(record.map(textCell)) };
}
