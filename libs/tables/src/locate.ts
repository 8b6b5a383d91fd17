import { kindOf } from './file-kind.js';
import { Findings, quote, unreadable } from './findings.js';
import type { Grid, GridRow } from './grid.js';
import { findHeader, type Header, impliedHeader, type Layout, refuseMissingColumns } from './header.js';
import { MAX_COLUMNS, MAX_FILE_BYTES, MB, tooLarge } from './limits.js';
import { decodeText } from './text/decode.js';
import { delimitedGrids } from './text/delimited.js';
import { openWorkbook } from './xlsx/workbook.js';

/** What the sender of a file can say about it, where the file itself does not. */
export interface TableOptions {
  /** For text that has no byte-order mark. */
  readonly encoding?: string;
  /** For a workbook. */
  readonly sheet?: string;
}

export interface Located<Column extends string> {
  readonly grid: Grid;
  readonly header: Header<Column>;
  /** The rows above the header. */
  readonly titles: readonly GridRow[];
  readonly isText: boolean;
}

/** A header is looked for among this many rows that are not blank. */
const HEAD_ROWS = 100;

/** Finds the table in a file: its sheet or its delimiter, and its header. */
export async function locate<Column extends string>(
  file: Buffer,
  layout: Layout<Column>,
  options: TableOptions,
  findings: Findings,
): Promise<Located<Column>> {
  if (file.length > MAX_FILE_BYTES)
    throw tooLarge(`The file is over the limit of ${MAX_FILE_BYTES / MB} MB.`);

  if (kindOf(file) === 'text') {
    if (options.sheet !== undefined) findings.warn('The file is not a workbook, so sheet is not used.');
    const grids = await delimitedGrids(decodeText(file, options.encoding, findings));
    const [table] = await tablesAmong(
      grids.map((grid) => ({ grid })),
      layout,
    );
    return { ...table, isText: true };
  }

  if (options.encoding !== undefined) findings.warn('The file is a workbook, so encoding is not used.');
  const sheets = await openWorkbook(file);
  const wanted = sheets.filter(({ name, hidden }) =>
    options.sheet === undefined ? !hidden : name.trim().toLowerCase() === options.sheet.trim().toLowerCase(),
  );
  if (wanted.length === 0) throw unreadable(`Set sheet to one of the workbook's sheets: ${namesOf(sheets)}.`);
  const tables = await tablesAmong(wanted, layout);
  if (tables.length > 1)
    throw unreadable(`The sheets ${namesOf(tables)} each have a table. Set sheet to one.`);

  const [table] = tables;
  const others = sheets.filter(({ grid }) => grid !== table.grid);
  if (others.length > 0)
    findings.warn(`Only the sheet ${quote(table.name)} was read, not ${namesOf(others)}.`);
  return { ...table, isText: false };
}

type Found<Candidate, Column extends string> = Candidate & Pick<Located<Column>, 'header' | 'titles'>;

/** The candidates that have a header, or failing that those that need none. Refuses if there is neither. */
async function tablesAmong<Candidate extends { grid: Grid }, Column extends string>(
  candidates: readonly Candidate[],
  layout: Layout<Column>,
): Promise<[Found<Candidate, Column>, ...Found<Candidate, Column>[]]> {
  const heads = [];
  for (const candidate of candidates) {
    const rows = await headOf(candidate.grid);
    heads.push({ candidate, rows, named: findHeader(rows, layout) });
  }

  const anyNamed = heads.some(({ named }) => named);
  const [first, ...rest] = heads.flatMap(({ candidate, rows, named }) => {
    const header = anyNamed ? named : impliedHeader(rows, layout);
    return header
      ? {
          ...candidate,
          header,
          titles: rows.filter(({ number }) => number < header.row + (header.isImplied ? 1 : 0)),
        }
      : [];
  });
  if (first) return [first, ...rest];

  const rows = heads.find((head) => head.rows.length > 0)?.rows ?? [];
  const findings = new Findings();
  const broken = rows.find(({ fault }) => fault);
  if (broken?.fault) findings.refuse(broken.number, 'A', broken.fault);
  else refuseMissingColumns(rows, layout, findings);
  findings.requireClean();
  throw unreadable('The file is empty.');
}

async function headOf(grid: Grid): Promise<GridRow[]> {
  const rows: GridRow[] = [];
  for await (const row of grid()) {
    if (rows.push({ ...row, cells: row.cells.slice(0, MAX_COLUMNS) }) === HEAD_ROWS) break;
  }
  return rows;
}

function namesOf(sheets: readonly { name: string }[]): string {
  return sheets.map(({ name }) => quote(name)).join(', ');
}
