import { DTMF_MODES, type DtmfMode, EXTENSION_RULE, PASSWORD_RULE, USERNAME_RULE } from '#devices';
import { Field, flag, formatted, oneOf, OptionalField, text } from '#http';
import { phoneNumber } from '../numbers/number-fields.js';

const password = formatted(PASSWORD_RULE.expected, PASSWORD_RULE.test);

class DeviceSettings {
  @OptionalField(formatted(EXTENSION_RULE.expected, EXTENSION_RULE.test), {
    nullable: true,
    description: 'What your other devices dial to reach it.',
    example: '201',
  })
  extension?: string | null;

  @OptionalField(phoneNumber, {
    nullable: true,
    description: 'The number that its calls come from: one of yours, or one that you have verified.',
  })
  caller_id?: string | null;

  @OptionalField(flag, { description: 'Insist on encrypted audio. Off by default.' })
  srtp?: boolean;

  @OptionalField(oneOf(DTMF_MODES), { description: 'How it sends and takes digits. By default, `rfc4733`.' })
  dtmf_mode?: DtmfMode;

  @OptionalField(flag, { description: 'A disabled device can neither register nor call.' })
  enabled?: boolean;
}

export class NewDevice extends DeviceSettings {
  @Field(text(120), { example: 'Front desk' })
  name!: string;

  @OptionalField(formatted(USERNAME_RULE.expected, USERNAME_RULE.test), {
    description: "Unique among all of the operator's accounts, and never changed. By default, one is made.",
  })
  username?: string;

  @OptionalField(password, { description: 'By default, one is made.' })
  password?: string;
}

export class DeviceChanges extends DeviceSettings {
  @OptionalField(text(120))
  name?: string;
}

export class NewPassword {
  @OptionalField(password, { description: 'By default, one is made.' })
  password?: string;
}

export class BackendSettings {
  @Field(text(2048), { description: 'It obeys the same rules as the URL of a webhook.' })
  url!: string;
}
