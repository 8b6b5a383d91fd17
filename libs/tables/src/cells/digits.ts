import type { Cell } from '../grid.js';
import { BadCell, refuseScientific } from './bad-cell.js';

const AS_TEXT = 'Start again from the original file, with this column formatted as text';

/** From 12 digits on, a spreadsheet shows and exports only the first 6. */
const ROUNDED = /^\d{6}0{6,}$/;

/** The text of a cell of phone numbers or prefixes, unless a spreadsheet has spoilt it as a quantity. */
export function readDigitText(cell: Cell): string {
  refuseScientific(cell, AS_TEXT);
  if (cell.numeric && ROUNDED.test(cell.text)) {
    throw new BadCell(cell, `looks rounded by scientific notation, which loses digits. ${AS_TEXT}`);
  }
  return cell.text.replace(/^(\d+)[.,]00?$/, '$1');
}
