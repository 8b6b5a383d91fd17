import { v7 } from 'uuid';

/** An opaque id. Ids with one prefix sort by the time they were made, which is what lists page by. */
export function newId(prefix: string): string {
  return `${prefix}_${v7().replaceAll('-', '')}`;
}

export function isId(text: string): boolean {
  return /^[a-z]{2,8}_[0-9a-f]{32}$/.test(text);
}
