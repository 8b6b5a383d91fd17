import { type Cell, type DateOrder, Table, type TableOptions, type TableRow, tooLarge } from '#tables';
import { DECK_LAYOUT, type DeckColumn } from './columns.js';
import { type Period, readPeriod } from './period.js';
import { mayMarkThousands, readPrefixes } from './prefixes.js';
import { type Price, readPrice } from './price.js';

/** A row has one rate for each pair of its destination and origination prefixes. */
const MAX_RATES = 3_000_000;
const BATCH_RATES = 5000;
const MAX_DOUBTFUL = 1000;

const WITHDRAWN = /^(deleted?|removed?|closed?|discontinued|terminated)( code)?$/i;
const ANY_CALLER = /^(\*|any|all|default|other|row|rest of (the )?world)$/i;

export interface ReadingOptions extends TableOptions {
  readonly dateOrder?: DateOrder;
}

export interface DeckRow extends Price, Period {
  readonly row: number;
  readonly prefixes: readonly string[];
  /** The empty prefix stands for any caller. */
  readonly originations: readonly string[];
}

type Row = TableRow<DeckColumn>;

/** A carrier's price list, as rows with their meaning worked out. */
export class DeckFile {
  /** How many have been read so far. */
  rows = 0;

  private readonly doubtful: { row: Row; column: DeckColumn }[] = [];
  private hasUnmarkedThousands = false;

  private constructor(
    private readonly table: Table<DeckColumn>,
    private readonly dateOrder: DateOrder | undefined,
  ) {}

  static async open(file: Buffer, options: ReadingOptions = {}): Promise<DeckFile> {
    const table = await Table.open(file, DECK_LAYOUT, options);
    table.requireDollars(['rate', 'nextRate', 'connectionFee']);
    return new DeckFile(table, options.dateOrder);
  }

  get findings(): Table<DeckColumn>['findings'] {
    return this.table.findings;
  }

  /** If any row is bad it throws, at the end, so the caller must be able to undo what it did with the rest. */
  async *batches(): AsyncGenerator<DeckRow[]> {
    const batch: DeckRow[] = [];
    let rates = 0;
    let ratesHandedOn = 0;
    for await (const row of this.table.rows()) {
      this.rows++;
      const read = this.readRow(row);
      rates += read ? read.prefixes.length * read.originations.length : 0;
      if (rates > MAX_RATES) {
        const limit = MAX_RATES.toLocaleString('en-US');
        throw tooLarge(`By row ${row.number} the deck has more than ${limit} rates, which is the limit.`);
      }
      if (read && this.findings.isClean) batch.push(read);
      if (batch.length > 0 && rates - ratesHandedOn >= BATCH_RATES) {
        ratesHandedOn = rates;
        yield batch.splice(0);
      }
    }
    this.refuseMarkedThousands();
    if (batch.length > 0) yield batch;
  }

  private readRow(row: Row): DeckRow | undefined {
    const prefixes = this.readDestinations(row);
    const originations = ANY_CALLER.test(row.cell('origination').text)
      ? undefined
      : row.readOptional('origination', (cell) => this.readList(row, 'origination', cell));
    let period = readPeriod(row, this.dateOrder);

    if (WITHDRAWN.test(row.cell('status').text)) {
      // Its date is when it goes, and until then its price holds.
      const endsAt = period.endsAt ?? period.startsAt;
      const isLeftOut = !endsAt || !/[1-9]/.test(row.cell('rate').text);
      row.warn(`Marked as withdrawn, so ${isLeftOut ? 'left out' : 'in force only until its date'}.`);
      if (isLeftOut) return undefined;
      period = { endsAt };
    }

    const price = readPrice(row);
    return (
      prefixes &&
      price && { row: row.number, prefixes, originations: originations ?? [''], ...price, ...period }
    );
  }

  private readDestinations(row: Row): string[] | undefined {
    const column = this.destinationColumn(row);
    const countryCode = /^(?:\+|00)?([1-9]\d{0,3})$/.exec(row.cell('countryCode').text)?.[1];
    if (column === 'countryCode' && countryCode && row.cell('areaCode').text !== '') {
      return row.read('areaCode', (cell) => readPrefixes(cell, countryCode));
    }

    const prefixes = row.read(column, (cell) => this.readList(row, column, cell));
    if (prefixes && countryCode && !prefixes.every((prefix) => prefix.startsWith(countryCode))) {
      const advice = 'If this column holds only what follows it, head the column "Area code"';
      row.refuse(column, `The prefix does not start with the country code ${countryCode}. ${advice}.`);
    } else if (prefixes && row.cell('areaCode').text !== '') {
      const area = row.cell('areaCode').text.replace(/\D.*/s, '');
      if (column === 'countryCode' || !prefixes.some((prefix) => prefix.slice(1).includes(area))) {
        row.refuse('areaCode', 'An area code needs one country code, in a column headed "Country code".');
      }
    }
    return prefixes;
  }

  private destinationColumn(row: Row): DeckColumn {
    if (this.table.has('prefix')) return 'prefix';
    const isName = !/^[+(]?\d/.test(row.cell('destination').text);
    return isName && this.table.has('countryCode') ? 'countryCode' : 'destination';
  }

  private readList(row: Row, column: DeckColumn, cell: Cell): string[] {
    if (!mayMarkThousands(cell))
      this.hasUnmarkedThousands ||= /^\d{4,}$|^[\d,]*,(\d\d?|\d{4,})(,|$)/.test(cell.text);
    else if (this.doubtful.length < MAX_DOUBTFUL) this.doubtful.push({ row, column });
    return readPrefixes(cell);
  }

  /** A spreadsheet that marks thousands does so in every cell, so one without the mark settles it. */
  private refuseMarkedThousands(): void {
    for (const { row, column } of this.hasUnmarkedThousands ? [] : this.doubtful) {
      const advice = 'Remove the comma, or put a space after it';
      row.refuse(column, `"${row.cell(column).text.slice(0, 60)}" could be one prefix or a list. ${advice}.`);
    }
    this.findings.requireClean();
  }
}
