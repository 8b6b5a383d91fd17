import type Stripe from 'stripe';
import { z } from 'zod';
import type { ObjectStore, StripeObject } from '../state/object-store.js';
import { expand } from './expand.js';
import { listOf, text, validate } from './params.js';

/** What one request works with. */
export interface Context {
  readonly objects: ObjectStore;
  /** The stand-in's URL as the client knows it. */
  readonly origin: string;
  /** `previous` holds the old values of the fields that changed. */
  emit(type: Stripe.Event.Type, object: StripeObject, previous?: object): void;
}

export interface Endpoint {
  readonly method: 'GET' | 'POST';
  readonly path: string;
  /** Checks the parameters and returns the work. The two are apart because a bad request uses up no idempotency key. */
  prepare(params: Record<string, unknown>): (context: Context, id: string) => object;
}

const expansion = z.object({ expand: listOf(text).default([]) });

/** An endpoint takes the parameters in `shape`, and `expand`, and no others. `id` is the `:id` of its path. */
export function endpoint<Shape extends z.ZodRawShape>(
  method: Endpoint['method'],
  path: string,
  shape: Shape,
  run: (context: Context, params: z.output<z.ZodObject<Shape>>, id: string) => object,
): Endpoint {
  const schema = z.strictObject(shape);
  return {
    method,
    path,
    prepare({ expand: paths, ...rest }) {
      const params = validate(schema, rest);
      const expansions = validate(expansion, { expand: paths }).expand;
      return (context, id) => expand(context.objects, run(context, params, id), expansions);
    },
  };
}
