import type { CarrierChanges, VendorConfig } from '#carriers';
import { Field, type FieldType, flag, formatted, integer, nested, OptionalField, text } from '#http';
import { Refusal } from '#platform';

const token = formatted(
  'up to 255 characters with no spaces',
  (value) => /^[!-~]{1,255}$/.test(value),
  (value) => value.trim(),
);

function sid(prefix: string): FieldType {
  return formatted(`${prefix} and 32 hex digits`, (value) =>
    new RegExp(`^${prefix}[0-9a-fA-F]{32}$`).test(value),
  );
}

const withoutLastSlash = (url: string): string => url.replace(/\/$/, '');

const publicAddress = formatted(
  'an http or https URL with no query, such as https://carriers.example.com',
  (value) => /^https?:\/\/[^\s?#@]{1,500}$/.test(value) && URL.canParse(value),
  withoutLastSlash,
);

const loopbackOrigin = formatted(
  'an origin on this machine, such as http://127.0.0.1:4010',
  (value) => /^http:\/\/(127(\.\d{1,3}){3}|localhost|\[::1\]):\d+$/.test(value) && URL.canParse(value),
  withoutLastSlash,
);

class TelnyxAccount {
  @Field(token)
  api_key!: string;

  @Field(
    formatted('the 32 bytes of an Ed25519 key in base64', (value) => /^[A-Za-z0-9+/]{43}=$/.test(value)),
    {
      description: 'With which Telnyx signs its callbacks.',
    },
  )
  public_key!: string;

  @Field(token, { description: "The SIP connection that sends the numbers' calls to your gateway." })
  connection_id!: string;

  @OptionalField(token, { description: 'Without it, tenants cannot turn messaging on.' })
  messaging_profile_id?: string;
}

class TwilioAccount {
  @Field(sid('AC'))
  account_sid!: string;

  @Field(token)
  auth_token!: string;

  @Field(sid('TK'), { description: "The Elastic SIP trunk that sends the numbers' calls to your gateway." })
  trunk_sid!: string;

  @OptionalField(sid('MG'), { description: 'Without it, tenants cannot turn messaging on.' })
  messaging_service_sid?: string;
}

class CarrierFields {
  @OptionalField(nested(TelnyxAccount), { description: 'Given whole, each time.' })
  telnyx?: TelnyxAccount;

  @OptionalField(nested(TwilioAccount), { description: 'Given whole, each time.' })
  twilio?: TwilioAccount;

  @OptionalField(integer(0, 1_000_000), {
    description: 'The lowest is listed and asked first. It starts as 100.',
  })
  priority?: number;

  @OptionalField(flag, { description: 'A disabled carrier gets no new business. Its numbers go on working.' })
  enabled?: boolean;

  @OptionalField(integer(1, 30), { description: 'How long a reply is waited for. It starts as 10.' })
  timeout_secs?: number;

  @OptionalField(publicAddress, {
    nullable: true,
    description: 'The address at which the carrier reaches `number-ordering`.',
    example: 'https://carriers.example.com',
  })
  callback_base_url?: string | null;
}

export class NewCarrier extends CarrierFields {
  @Field(text(120), { example: 'Telnyx' })
  name!: string;

  @OptionalField(loopbackOrigin, {
    description: "In local mode: a server that takes the place of the vendor's.",
  })
  base_url?: string;
}

export class CarrierUpdate extends CarrierFields {
  @OptionalField(text(120), { example: 'Telnyx' })
  name?: string;
}

export function toCarrierChanges(body: CarrierUpdate): CarrierChanges {
  return {
    name: body.name,
    priority: body.priority,
    enabled: body.enabled,
    timeoutSecs: body.timeout_secs,
    callbackBaseUrl: body.callback_base_url,
    config: toConfig(body),
  };
}

function toConfig({ telnyx, twilio }: CarrierFields): VendorConfig | undefined {
  if (telnyx && twilio)
    throw Refusal.invalid('twilio', 'cannot be given with telnyx; connect each by itself');
  if (telnyx) {
    return {
      kind: 'telnyx',
      apiKey: telnyx.api_key,
      publicKey: telnyx.public_key,
      connectionId: telnyx.connection_id,
      messagingProfileId: telnyx.messaging_profile_id ?? null,
    };
  }
  return (
    twilio && {
      kind: 'twilio',
      accountSid: twilio.account_sid,
      authToken: twilio.auth_token,
      trunkSid: twilio.trunk_sid,
      messagingServiceSid: twilio.messaging_service_sid ?? null,
    }
  );
}
