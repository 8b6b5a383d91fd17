import {
  BadCell,
  type Cell,
  namesDollars,
  ONLY_DOLLARS,
  readDollars,
  readYesOrNo,
  type TableRow,
} from '#tables';
import { perSecond, type Rate } from '../rate.js';
import type { DeckColumn } from './columns.js';
import { readIncrements } from './increments.js';

/** Far above any real price, and low enough that `1,250` can only be a decimal. */
const LIMIT_DOLLARS = 1000n;

const BARRED = /^(block(ed)?|barred|forbidden)$/i;

export interface Price extends Rate {
  /** The carrier takes no calls here, so a shorter prefix must not price them either. */
  readonly barred: boolean;
}

export function readPrice(row: TableRow<DeckColumn>): Price | undefined {
  row.readOptional('currency', requireDollars);
  const isBarred =
    row.read('barred', readYesOrNo) === true ||
    BARRED.test(row.cell('status').text) ||
    BARRED.test(row.cell('rate').text);
  if (isBarred) {
    row.warn('Marked as blocked, so this deck will carry no calls there.');
    return { ...perSecond(0n), barred: true };
  }

  const firstRate = row.read('rate', readAmount);
  const nextRate = row.readOptional('nextRate', readAmount);
  const connectionFeeMicros = row.readOptional('connectionFee', readAmount) ?? 0n;
  const increments = readIncrements(row);
  if (firstRate === undefined) return undefined;

  const ratePerMinuteMicros = nextRate !== undefined && nextRate > firstRate ? nextRate : firstRate;
  if (nextRate !== undefined && nextRate !== firstRate) {
    row.warn('The first and the next increments have different prices. The higher is used for both.');
  }
  if (ratePerMinuteMicros + connectionFeeMicros === 0n) row.warn('The price is 0, so these calls are free.');
  return { ratePerMinuteMicros, connectionFeeMicros, ...increments, barred: false };
}

function readAmount(cell: Cell): bigint {
  return readDollars(cell, LIMIT_DOLLARS);
}

function requireDollars(cell: Cell): void {
  if (!namesDollars(cell.text)) throw new BadCell(cell, `is not USD. ${ONLY_DOLLARS}`);
}
