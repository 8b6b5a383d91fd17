import { quote } from '../findings.js';
import type { Cell } from '../grid.js';

/** Thrown by a cell reader. `TableRow.read` adds the row and the column. */
export class BadCell extends Error {
  /** `problem` continues a sentence that starts with the cell's text. */
  constructor(cell: Cell, problem: string) {
    super(
      cell.text === ''
        ? 'The cell is empty. Fill it in, or remove the row.'
        : `${quote(cell.text)} ${problem}.`,
    );
  }
}

const SCIENTIFIC = /^[+-]?\d+([.,]\d+)?e[+-]?\d+$/i;

export function refuseScientific(cell: Cell, advice: string): void {
  if (SCIENTIFIC.test(cell.text)) {
    throw new BadCell(cell, `is in scientific notation, which may have lost digits. ${advice}`);
  }
}
