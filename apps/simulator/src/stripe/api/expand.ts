import type { ObjectStore } from '../state/object-store.js';
import { invalidRequest } from './errors.js';

/** Replaces ids with their objects along each dotted path, such as `data.payment_method`. */
export function expand(objects: ObjectStore, reply: object, paths: readonly string[]): object {
  const visit = (node: unknown, keys: readonly string[], path: string): unknown => {
    if (node === null) return null;
    if (Array.isArray(node)) return node.map((item) => visit(item, keys, path));
    const value = typeof node === 'string' ? objects.find(node) : node;
    const [key, ...rest] = keys;
    if (typeof value !== 'object')
      throw invalidRequest(`The stand-in cannot expand ${path}.`, { param: 'expand' });
    if (key === undefined) return value;
    const child: unknown = Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined;
    return { ...value, [key]: visit(child, rest, path) };
  };
  return paths.reduce((result, path) => visit(result, path.split('.'), path) as object, reply);
}
