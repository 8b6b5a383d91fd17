import { z } from 'zod';

/** The named schemas that routes have mentioned so far. */
export const namedSchemas = new Map<string, object>();

/** A resource's JSON Schema. One with an `id` in its metadata becomes a reference to a component. */
export function schemaOf(resource: z.ZodType): object {
  // The wrapper makes even the outermost schema a reference.
  const converted = JSON.stringify(z.toJSONSchema(z.array(resource), { io: 'input' }));
  const { items, $defs = {} } = JSON.parse(converted.replaceAll('#/$defs/', '#/components/schemas/')) as {
    items: object;
    $defs?: Record<string, object>;
  };
  for (const [name, schema] of Object.entries($defs)) namedSchemas.set(name, schema);
  return items;
}
