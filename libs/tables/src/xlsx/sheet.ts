import { type Cell, EMPTY_CELL, type GridRow, textCell } from '../grid.js';
import { MAX_COLUMNS, MAX_ROWS, rowTooLarge, tooManyRows } from '../limits.js';
import type { Archive, Attributes, XmlVisitor } from './archive.js';
import type { NumberFormat } from './number-formats.js';
import { isoDate, plainDecimal } from './numbers.js';
import { TextRuns } from './text-runs.js';

interface WorkbookContext {
  /** Already trimmed: one long text may stand in a million cells. */
  readonly strings: readonly string[];
  readonly formats: readonly NumberFormat[];
  readonly countsFrom1904: boolean;
}

export async function* readSheet(
  archive: Archive,
  path: string,
  context: WorkbookContext,
): AsyncGenerator<GridRow> {
  const sheet = new SheetVisitor(context);
  const steps = archive.readInSteps(path, sheet);
  try {
    while (!(await steps.next()).done) yield* sheet.rows.splice(0);
  } finally {
    await steps.return(undefined);
  }
}

/** A row or a cell that does not give its place (`r`) follows the one before it. */
class SheetVisitor implements XmlVisitor {
  readonly rows: GridRow[] = [];
  private readonly runs = new TextRuns();
  private rowNumber = 0;
  private cells: Cell[] = [];
  private column = -1;
  private attributes: Attributes = {};
  private hasFormula = false;

  constructor(private readonly context: WorkbookContext) {}

  open(name: string, attributes: Attributes): void {
    this.runs.open(name);
    if (name === 'row') {
      this.rowNumber = Math.max(Number.parseInt(attributes.r ?? '') || 0, this.rowNumber + 1);
      if (this.rowNumber > MAX_ROWS) throw tooManyRows();
      this.cells = [];
      this.column = -1;
    } else if (name === 'c') {
      this.column = columnOf(attributes.r ?? '') ?? this.column + 1;
      this.attributes = attributes;
      this.hasFormula = false;
    } else if (name === 'f') {
      this.hasFormula = true;
    }
  }

  text(text: string): void {
    this.runs.text(text);
  }

  close(name: string): void {
    this.runs.close(name);
    if (name === 'row' && this.cells.length > 0)
      this.rows.push({ number: this.rowNumber, cells: this.cells });
    if (name !== 'c') return;

    const cell = this.toCell(this.runs.take());
    if (cell.text === '') return;
    if (this.column >= MAX_COLUMNS) throw rowTooLarge(this.rowNumber);
    while (this.cells.length < this.column) this.cells.push(EMPTY_CELL);
    this.cells[this.column] = cell;
  }

  private toCell(stored: string): Cell {
    const { t: type = 'n', s: style = '0' } = this.attributes;
    // A program that writes formulas without working them out leaves no value, which is not "empty".
    if (stored === '') return this.hasFormula && type !== 'str' ? textCell('#UNCALCULATED!') : EMPTY_CELL;
    if (type === 's') return { text: this.context.strings[Number(stored)] ?? '#REF!', numeric: false };
    if (type === 'b') return textCell(stored === '1' ? 'TRUE' : 'FALSE');
    if (type !== 'n') return textCell(stored);

    const format = this.context.formats[Number(style)];
    if (format?.isDate) return textCell(isoDate(stored, this.context.countsFrom1904) ?? stored);
    const text = plainDecimal(stored.trim());
    if (text === undefined) return textCell(stored);
    return { text: format?.foreignCurrency ? `${text} ${format.foreignCurrency}` : text, numeric: true };
  }
}

/** `A7` is in column 0, and `AB7` in column 27. */
function columnOf(reference: string): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(reference)?.[0];
  if (letters === undefined) return undefined;
  return Array.from(letters).reduce((sum, letter) => sum * 26 + Number.parseInt(letter, 36) - 9, 0) - 1;
}
