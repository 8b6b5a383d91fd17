import type { ArgumentMetadata, PipeTransform, Type } from '@nestjs/common';
import { validateSync, type ValidationError } from 'class-validator';
import { Refusal } from '#platform';
import { fieldsOf, type Source } from './field.js';
import { isPlainObject } from './json-body.js';

const MAX_DETAILS = 20;

interface Problem {
  readonly field: string;
  readonly message: string;
}

/** Turns a body or a query into the class that declares it, or refuses it and names each bad field. */
export class InputPipe implements PipeTransform {
  transform(value: unknown, { type, metatype, data }: ArgumentMetadata): unknown {
    if (type === 'param') return requireIdShape(String(value), data);
    if (type === 'custom' || !metatype) return value;
    return readInput(metatype as Type<object>, value, type === 'body' ? 'json' : 'text');
  }
}

export function readInput<Input extends object>(shape: Type<Input>, sent: unknown, source: Source): Input {
  const problems: Problem[] = [];
  const input = instantiate(shape, isPlainObject(sent) ? sent : {}, source, '', problems);
  problems.push(...flatten(validateSync(input, { stopAtFirstError: true, forbidUnknownValues: false }), ''));
  if (problems.length === 0) return input;

  const details = problems.slice(0, MAX_DETAILS);
  throw new Refusal('validation_failed', `${details.map(({ message }) => message).join('; ')}.`, details);
}

// Not class-transformer: it walks into free-form objects such as `metadata`, and drops or trips over
// keys like `constructor` there.
function instantiate<Input extends object>(
  shape: Type<Input>,
  sent: Record<string, unknown>,
  source: Source,
  path: string,
  problems: Problem[],
): Input {
  const fields = fieldsOf(shape.prototype as object);
  const input = new shape();
  for (const [name, value] of Object.entries(sent)) {
    const type = fields.get(name);
    if (!type) {
      const field = path + name.slice(0, 100);
      problems.push({ field, message: `${field} is not a field of this request` });
    } else if (type.shape && isPlainObject(value)) {
      Reflect.set(input, name, instantiate(type.shape, value, source, `${path}${name}.`, problems));
    } else {
      Reflect.set(input, name, type.read ? type.read(value, source) : value);
    }
  }
  return input;
}

function flatten(errors: readonly ValidationError[], path: string): Problem[] {
  return errors.flatMap(({ property, constraints = {}, children = [] }) => {
    const field = path + property;
    return constraints.field === undefined
      ? flatten(children, `${field}.`)
      : { field, message: `${field} ${constraints.field}` };
  });
}

function requireIdShape(value: string, name = 'id'): string {
  if (/^\w{1,100}$/.test(value)) return value;
  throw new Refusal('not_found', `The ${name} in the path is not one that this API gives out.`);
}
