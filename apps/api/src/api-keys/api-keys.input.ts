import { Field, flag, integer, listOf, nested, oneOf, OptionalField, text, time } from '#http';
import { type Grant, SCOPES } from '#tenancy';
import { PublishableSettings } from './publishable.input.js';

const WEEK_SECS = 604_800;

export class NewOperatorKey {
  @Field(text(120), { example: 'Dialler' })
  name!: string;

  @OptionalField(time, { nullable: true, example: '2030-01-31T12:00:00Z' })
  expires_at?: Date | null;
}

class NewKey extends NewOperatorKey {
  @OptionalField(listOf(oneOf([...SCOPES, '*']), 1, 100), {
    description: 'By default, those of the key that makes the request. `*` is every scope.',
    example: ['calls:read', 'calls:write'],
  })
  scopes?: Grant[];
}

export class NewOwnKey extends NewKey {
  @OptionalField(nested(PublishableSettings), {
    description:
      'Makes a `tw_pub_` key, which can go in a web page. It can only place calls, on these terms.',
  })
  publishable?: PublishableSettings;
}

export class NewTenantKey extends NewKey {
  @OptionalField(flag, { description: 'False for a sandbox key.', default: true })
  livemode = true;
}

export class KeyRotation {
  @OptionalField(integer(0, WEEK_SECS), { description: 'How long the old key keeps working.', default: 0 })
  overlap_secs = 0;

  @OptionalField(time, { nullable: true, description: "The new key's expiry. By default, the old key's." })
  expires_at?: Date | null;
}
