import qs from 'qs';
import { z } from 'zod';
import { type ApiError, invalidRequest } from './errors.js';

/** Stripe takes forms with bracketed names. Lists stay keyed by index, so `metadata[0]` is not mistaken for one. */
export function parseForm(form: string): Record<string, unknown> {
  return qs.parse(form, { parseArrays: false, plainObjects: true });
}

export const text = z.string().min(1, 'it cannot be empty').max(5000);
/** An empty value unsets the field. */
export const clearable = z
  .string()
  .max(5000)
  .transform((value) => value || null);
export const integer = z
  .string()
  .regex(/^-?\d{1,15}$/, 'expected an integer')
  .transform(Number);
export const boolean = z.enum(['true', 'false']).transform((value) => value === 'true');
export const usd = z.string().toLowerCase().pipe(z.literal('usd', 'the stand-in knows only usd'));
export const returnUrl = z.url();

export function listOf<Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> {
  return z
    .record(z.string().regex(/^\d+$/), item, 'expected a list')
    .transform((items) => Object.values(items));
}

export const paymentMethodTypes = listOf(z.literal('card', 'the stand-in knows only cards'));

export const timeRange = z.union([
  integer.transform((second) => ({ gte: second, lte: second })),
  z.strictObject({ gt: integer, gte: integer, lt: integer, lte: integer }).partial(),
]);

export const pagination = {
  limit: integer.pipe(z.number().min(1).max(100)).default(10),
  starting_after: text.optional(),
  ending_before: text.optional(),
};

export const metadata = z
  .preprocess(
    (value) => (value === '' ? null : value),
    z.record(z.string().max(40), z.string().max(500)).nullable(),
  )
  .optional();

const MAX_METADATA_KEYS = 50;

/** An empty value removes its key, and empty metadata removes them all. */
export function mergeMetadata(
  change: z.output<typeof metadata>,
  current: Record<string, string> = {},
): Record<string, string> {
  const entries = Object.entries(change === null ? {} : { ...current, ...change }).filter(
    ([, value]) => value,
  );
  if (entries.length > MAX_METADATA_KEYS) {
    throw invalidRequest(`Metadata can have at most ${MAX_METADATA_KEYS} keys.`, { param: 'metadata' });
  }
  return Object.fromEntries(entries);
}

export function validate<Schema extends z.ZodType>(schema: Schema, params: unknown): z.output<Schema> {
  const result = schema.safeParse(params, { reportInput: true });
  if (result.success) return result.data;
  const { issues } = result.error;
  throw refusal(issues.find((issue) => issue.code === 'unrecognized_keys') ?? issues[0]);
}

function refusal(issue: z.core.$ZodIssue | undefined): ApiError {
  if (!issue) return invalidRequest('Invalid parameters.');
  if (issue.code === 'unrecognized_keys') {
    const param = nameOf([...issue.path, ...issue.keys.slice(0, 1)]);
    return invalidRequest(`Received unknown parameter: ${param}`, { code: 'parameter_unknown', param });
  }
  const param = nameOf(issue.path);
  if (issue.input === undefined) {
    return invalidRequest(`Missing required param: ${param}.`, { code: 'parameter_missing', param });
  }
  return invalidRequest(`Invalid ${param}: ${issue.message}`, { param });
}

function nameOf(path: readonly PropertyKey[]): string {
  return path.map((key, depth) => (depth === 0 ? String(key) : `[${String(key)}]`)).join('');
}
