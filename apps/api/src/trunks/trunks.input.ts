import { isFQDN, isIP } from 'class-validator';
import ipaddr from 'ipaddr.js';
import { type Transport, TRANSPORTS, type TrunkSettings } from '#calls';
import { Field, formatted, integer, listOf, oneOf, OptionalField, reference, text } from '#http';
import { numberPrefix } from '../numbers/number-fields.js';

const host = formatted(
  'a host name or an IPv4 address',
  (value) => isIP(value, 4) || isFQDN(value, { require_tld: false }),
);
const ipRange = formatted(
  'an IPv4 address, or a range such as 127.0.0.0/24',
  (value) => isIP(value, 4) || ipaddr.IPv4.isValidCIDRFourPartDecimal(value),
);
const username = formatted('1 to 128 printable ASCII characters', (value) => /^[!-~]{1,128}$/.test(value));

class TrunkOptions {
  @OptionalField(integer(1, 65_535), { default: 5060 })
  port?: number;

  @OptionalField(oneOf(TRANSPORTS), { default: 'udp' })
  transport?: Transport;

  @OptionalField(listOf(numberPrefix, 0, 10_000), {
    description: 'The destinations it serves. Empty means all.',
    example: ['1', '44'],
  })
  prefixes?: string[];

  @OptionalField(integer(0, 1_000_000), {
    description: 'The lowest is chosen; among equals, the cheapest.',
    default: 100,
  })
  priority?: number;

  @OptionalField(reference, { nullable: true, description: 'Without a deck, it carries inbound calls only.' })
  rate_deck_id?: string | null;

  @OptionalField(listOf(ipRange, 0, 1000), {
    description: 'Where inbound calls may come from, beside `host`.',
    example: [],
  })
  allowed_ips?: string[];

  @OptionalField(username, { nullable: true, description: "For answering the carrier's digest challenge." })
  username?: string | null;

  @OptionalField(text(256), { nullable: true, description: 'Stored encrypted, and never shown.' })
  password?: string | null;

  @OptionalField(formatted('1 to 16 digits, * or #', (value) => /^[\d*#]{1,16}$/.test(value)), {
    nullable: true,
    description: 'Dialled first on calls from numbers that have `tech_prefix_enabled`.',
  })
  tech_prefix?: string | null;

  @OptionalField(reference, {
    nullable: true,
    description: "The carrier it belongs to. That carrier's numbers call 911 through it.",
  })
  carrier_id?: string | null;
}

export class NewTrunk extends TrunkOptions {
  @Field(text(120), { example: 'Carrier A' })
  name!: string;

  @Field(host, { example: 'sip.carrier.example' })
  host!: string;
}

export class TrunkChanges extends TrunkOptions {
  @OptionalField(text(120), { example: 'Carrier A' })
  name?: string;

  @OptionalField(host, { example: 'sip.carrier.example' })
  host?: string;
}

export function toTrunkSettings({
  rate_deck_id,
  allowed_ips,
  tech_prefix,
  carrier_id,
  ...sameNames
}: TrunkChanges): TrunkSettings {
  return {
    ...sameNames,
    rateDeckId: rate_deck_id,
    allowedIps: allowed_ips,
    techPrefix: tech_prefix,
    carrierId: carrier_id,
  };
}
