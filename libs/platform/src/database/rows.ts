/** Renames the columns of raw rows, so that `SELECT *` yields the shape of the table's entity. */
export function camelCaseRows(rows: Record<string, unknown>[]): Record<string, unknown>[] {
  const names = Object.keys(rows[0] ?? {}).map(
    (column) => [column, column.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase())] as const,
  );
  return rows.map((row) => Object.fromEntries(names.map(([column, property]) => [property, row[column]])));
}

/** Many rows as one parameter, for `json_to_recordset`. A bigint travels as text and loses nothing. */
export function recordset(rows: readonly object[]): string {
  return JSON.stringify(rows, (_, value: unknown) => (typeof value === 'bigint' ? value.toString() : value));
}

/** The row of a statement that always returns one. */
export function onlyRow<Row>(rows: readonly Row[]): Row {
  const [row] = rows;
  if (row === undefined) throw new Error('A statement that always returns a row returned none');
  return row;
}

/** The properties that were given, for a `where` of optional filters or an update of optional fields. */
export function given<Fields extends object>(fields: Fields): Partial<Fields> {
  return Object.fromEntries(
    Object.entries(fields).filter(([, value]) => value !== undefined),
  ) as Partial<Fields>;
}

/** Whether a statement failed on a foreign key, as a delete does when other rows refer to its row. */
export function isStillReferenced(error: unknown): boolean {
  return (error as { code?: string }).code === '23503';
}
