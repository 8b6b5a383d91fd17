import { crc32 } from 'node:zlib';
import { type FindOptionsOrder, type FindOptionsWhere, LessThan, type Repository } from 'typeorm';
import { isId } from '../ids.js';
import { Refusal } from '../refusal.js';

export interface PageRequest {
  readonly limit: number;
  readonly cursor?: string;
}

export interface Page<Item> {
  readonly data: Item[];
  readonly has_more: boolean;
  readonly next_cursor: string | null;
}

/** One page of a table, newest first. It resumes from an id, so later writes shift nothing. */
export async function findPage<Row extends { id: string }>(
  repository: Repository<Row>,
  where: FindOptionsWhere<Row>,
  request: PageRequest,
): Promise<Page<Row>> {
  const list = repository.metadata.tableName;
  const rows = await repository.find({
    where: request.cursor === undefined ? where : { ...where, id: LessThan(idIn(request.cursor, list)) },
    order: { id: 'DESC' } as FindOptionsOrder<Row>,
    take: request.limit + 1,
  });
  const data = rows.slice(0, request.limit);
  const last = rows.length > data.length ? data.at(-1) : undefined;
  return { data, has_more: last !== undefined, next_cursor: last ? cursorAfter(last.id, list) : null };
}

export function mapPage<Row, Item>(page: Page<Row>, present: (row: Row) => Item): Page<Item> {
  return { ...page, data: page.data.map(present) };
}

// The checksum catches a cursor that was edited or taken from another list. It need not be a
// signature: whatever id a cursor holds, the query is still confined to the caller's own rows.
function cursorAfter(id: string, list: string): string {
  return Buffer.from(`${id}.${crc32(list + id).toString(36)}`).toString('base64url');
}

function idIn(cursor: string, list: string): string {
  const [id = ''] = Buffer.from(cursor, 'base64url').toString().split('.');
  if (isId(id) && cursor === cursorAfter(id, list)) return id;
  throw Refusal.invalid('cursor', 'must be the next_cursor of an earlier page of this list');
}
