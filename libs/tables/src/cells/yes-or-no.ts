import type { Cell } from '../grid.js';
import { BadCell } from './bad-cell.js';

/** An empty cell is a no. */
export function readYesOrNo(cell: Cell): boolean {
  if (/^(y|yes|t|true|1|x)$/i.test(cell.text)) return true;
  if (/^(n|no|f|false|0|-|)$/i.test(cell.text)) return false;
  throw new BadCell(cell, 'is neither yes nor no');
}
