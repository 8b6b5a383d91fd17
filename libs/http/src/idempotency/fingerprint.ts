import { createHash } from 'node:crypto';
import { isPlainObject } from '../input/json-body.js';
import type { ApiRequest } from '../request.js';

/** Equal for two requests that ask the same thing, however their JSON is spaced or ordered. */
export function fingerprintOf(
  request: Pick<ApiRequest, 'method' | 'url' | 'body' | 'upload' | 'replayableBy'>,
): Buffer {
  return createHash('sha256')
    .update(JSON.stringify([request.method, request.url, request.body ?? {}, request.replayableBy], sortKeys))
    .update(request.upload?.bytes ?? '')
    .digest();
}

function sortKeys(_: string, value: unknown): unknown {
  return isPlainObject(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;
}
