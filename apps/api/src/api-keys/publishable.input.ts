import { MAX_TIME_LIMIT_SECS } from '#calls';
import { Field, formatted, integer, listOf, oneOf, OptionalField, shaped } from '#http';
import { Destination } from '#routing';
import { CHANNELS, type Publishable } from '#tenancy';
import { numberPrefix, phoneNumber } from '../numbers/number-fields.js';

const origin = formatted(
  'an origin such as https://www.example.com, or *',
  (value) => value === '*' || (/^https?:/.test(value) && URL.parse(value)?.origin === value),
  (value) => value.toLowerCase().replace(/\/$/, ''),
);

export class PublishableSettings {
  @OptionalField(listOf(oneOf(CHANNELS), 1, 2), {
    description: '`web` lets a browser join a new call. `phone` lets that call ring one number.',
    default: ['web'],
  })
  channels: Publishable['channels'] = ['web'];

  @Field(listOf(origin, 1, 50), {
    description: 'The pages that may use it.',
    example: ['https://www.example.com'],
  })
  origins!: string[];

  @OptionalField(listOf(numberPrefix, 0, 200), {
    description: 'How the numbers that it may ring begin. Empty means any that you may call.',
    example: ['1'],
  })
  prefixes: string[] = [];

  @OptionalField(phoneNumber, {
    nullable: true,
    description: 'The caller ID. By default, your newest number.',
  })
  from_number: string | null = null;

  @OptionalField(shaped(Destination), {
    nullable: true,
    description: 'Where its calls go once they are answered.',
  })
  on_answer: Destination | null = null;

  @OptionalField(integer(1, MAX_TIME_LIMIT_SECS), { default: 1800 })
  time_limit_secs = 1800;
}
