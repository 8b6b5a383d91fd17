import type { Type } from '@nestjs/common';
import { isBoolean, isEmail, isIn, isInt, isISO8601, isString, length } from 'class-validator';
import type { FieldType } from './field.js';
import { isPlainObject } from './json-body.js';

export function text(maxLength: number): FieldType {
  return {
    schema: { type: 'string', minLength: 1, maxLength },
    problem: (value) =>
      length(value, 1, maxLength) ? undefined : `must be text of 1 to ${maxLength} characters`,
  };
}

/** Text that passes `test`, after `tidy` has had a go at it. */
export function formatted(
  expected: string,
  test: (value: string) => boolean,
  tidy = (value: string) => value,
): FieldType {
  return {
    schema: { type: 'string' },
    read: (sent) => (isString(sent) ? tidy(sent) : sent),
    problem: (value) => (isString(value) && test(value) ? undefined : `must be ${expected}`),
  };
}

export const reference = formatted('an id', (value) => /^\w{1,255}$/.test(value));

export const emailAddress = formatted('an email address', (value) => !/[\s"]/.test(value) && isEmail(value));

export function integer(minimum: number, maximum: number): FieldType {
  return {
    schema: { type: 'integer', minimum, maximum },
    read: (sent, source) =>
      source === 'text' && isString(sent) && /^-?\d+$/.test(sent) ? Number(sent) : sent,
    problem: (value) =>
      isInt(value) && Number(value) >= minimum && Number(value) <= maximum
        ? undefined
        : `must be a whole number from ${minimum} to ${maximum}`,
  };
}

export const flag: FieldType = {
  schema: { type: 'boolean' },
  read: (sent, source) => (source === 'text' && isIn(sent, ['true', 'false']) ? sent === 'true' : sent),
  problem: (value) => (isBoolean(value) ? undefined : 'must be true or false'),
};

export function oneOf(choices: readonly string[]): FieldType {
  return {
    schema: { type: 'string', enum: choices },
    problem: (value) => (isIn(value, choices) ? undefined : `must be one of ${choices.join(', ')}`),
  };
}

export const time: FieldType = {
  schema: { type: 'string', format: 'date-time' },
  read: (sent) => {
    // The raw + of an offset arrives as a space in a query string.
    const iso = isString(sent) ? sent.replace(/ (?=\d\d:\d\d$)/, '+') : '';
    const hasZone = /^[1-9]\d{3}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/.test(iso);
    return hasZone && isISO8601(iso, { strict: true }) ? new Date(iso) : sent;
  },
  problem: (value) =>
    value instanceof Date && !Number.isNaN(value.getTime())
      ? undefined
      : 'must be a time such as 2030-01-31T12:00:00Z',
};

/** In a query string, a list is separated by commas. */
export function listOf(item: FieldType, minItems: number, maxItems: number): FieldType {
  return {
    schema: { type: 'array', items: item.schema, minItems, maxItems },
    read: (sent, source) => {
      const items: unknown = source === 'text' && isString(sent) ? sent.split(',') : sent;
      if (!Array.isArray(items) || items.length > maxItems) return items;
      return [...new Set(items.map((one: unknown) => (item.read ? item.read(one, source) : one)))];
    },
    problem: (value) => {
      if (!Array.isArray(value) || value.length < minItems || value.length > maxItems) {
        return `must be a list of ${minItems} to ${maxItems} items`;
      }
      const bad: unknown = value.find((one) => item.problem(one) !== undefined);
      return bad === undefined
        ? undefined
        : `has ${JSON.stringify(bad).slice(0, 40)}, but each item ${item.problem(bad) ?? ''}`;
    },
  };
}

/** An object of the user's own, kept as it is. */
export function freeObject(maxBytes: number): FieldType {
  return {
    schema: { type: 'object', additionalProperties: true },
    problem: (value) =>
      isPlainObject(value) && Buffer.byteLength(JSON.stringify(value)) <= maxBytes
        ? undefined
        : `must be an object of at most ${maxBytes} bytes as JSON`,
  };
}

export function nested(shape: Type<object>): FieldType {
  return {
    schema: { type: shape },
    shape,
    problem: (value) => (value instanceof shape ? undefined : 'must be an object'),
  };
}
