import { Refusal } from '#platform';

export const MB = 1024 * 1024;

export const MAX_FILE_BYTES = 50 * MB;
export const MAX_ROWS = 2_000_000;
export const MAX_COLUMNS = 1000;
export const MAX_ROW_CHARACTERS = 2_000_000;

export function tooLarge(cause: string): Refusal {
  return new Refusal('payload_too_large', `Nothing was imported. ${cause}`);
}

export function tooManyRows(): Refusal {
  return tooLarge(`The file has more than ${MAX_ROWS.toLocaleString('en-US')} rows, which is the limit.`);
}

export function rowTooLarge(row: number): Refusal {
  const limit = `${MAX_COLUMNS} columns and ${MAX_ROW_CHARACTERS.toLocaleString('en-US')} characters`;
  return tooLarge(`Row ${row} is too long. The limit is ${limit}.`);
}
