import { X509Certificate } from 'node:crypto';
import { isFQDN, isIP } from 'class-validator';
import ipaddr from 'ipaddr.js';
import {
  type Authentication,
  AUTHENTICATIONS,
  NUMBER_FORMATS,
  type NumberFormat,
  type Transport,
  TRANSPORTS,
  type TrunkSettings,
} from '#calls';
import { DTMF_MODES, type DtmfMode } from '#devices';
import {
  Field,
  flag,
  formatted,
  integer,
  listOf,
  nested,
  oneOf,
  OptionalField,
  reference,
  text,
} from '#http';
import { countryCode, numberPrefix, phoneNumber } from '../numbers/number-fields.js';

const isAddress = (value: string): boolean => isIP(value) && !value.includes('%');
const host = formatted(
  'a host name or an IP address',
  (value) => isAddress(value) || isFQDN(value, { require_tld: false }),
  (value) => value.replace(/^\[(.*)\]$/, '$1'),
);
const ipRange = formatted(
  'an IP address, or a range such as 127.0.0.0/24',
  (value) => isAddress(value.replace(/\/.*/, '')) && (!value.includes('/') || ipaddr.isValidCIDR(value)),
);
const certificates = formatted('certificates in PEM form, of at most 64 KB', (pem) => {
  try {
    return pem.length <= 65_536 && new X509Certificate(pem).raw.length > 0;
  } catch {
    return false;
  }
});
const poolSize = integer(0, 1_000_000);
const username = formatted('1 to 128 printable ASCII characters', (value) => /^[!-~]{1,128}$/.test(value));

class Channels {
  @OptionalField(poolSize, {
    nullable: true,
    description: 'For calls placed with `pool: "campaign"`.',
    example: 60,
  })
  campaign?: number | null;

  @OptionalField(poolSize, { nullable: true, description: 'For calls that come in.', example: 15 })
  inbound?: number | null;

  @OptionalField(poolSize, { nullable: true, description: 'For every other call that goes out.', example: 8 })
  api?: number | null;
}

class TrunkOptions {
  @OptionalField(host, {
    nullable: true,
    description: 'Required, except for a digest peer that registers to Tollwire.',
    example: 'sip.carrier.example',
  })
  host?: string | null;

  @OptionalField(integer(1, 65_535), {
    nullable: true,
    description: "Without it, the host's SRV records, and then 5060 (5061 for TLS).",
  })
  port?: number | null;

  @OptionalField(oneOf(TRANSPORTS), { default: 'udp' })
  transport?: Transport;

  @OptionalField(certificates, {
    nullable: true,
    description: "The authority that signs the peer's certificate, if it is not a public one.",
  })
  tls_ca?: string | null;

  @OptionalField(host, { nullable: true, description: 'The SIP domain, if `host` is a proxy for it.' })
  domain?: string | null;

  @OptionalField(username, {
    nullable: true,
    description:
      'Goes in From, for a peer that wants its account there. The caller ID goes in P-Asserted-Identity.',
  })
  from_user?: string | null;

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

  @OptionalField(oneOf(AUTHENTICATIONS), {
    description: 'With `digest`, the peer must prove `username` and `password` on each call.',
    default: 'address',
  })
  authentication?: Authentication;

  @OptionalField(listOf(ipRange, 0, 1000), {
    description: 'Where inbound calls may come from, beside `host`.',
    example: [],
  })
  allowed_ips?: string[];

  @OptionalField(username, { nullable: true, description: 'For digest authentication, in either direction.' })
  username?: string | null;

  @OptionalField(text(256), { nullable: true, description: 'Stored encrypted, and never shown.' })
  password?: string | null;

  @OptionalField(flag, { description: 'Keeps a registration with the peer.', default: false })
  register?: boolean;

  @OptionalField(integer(10, 86_400), { default: 300 })
  register_expires_secs?: number;

  @OptionalField(integer(1, 3600), {
    nullable: true,
    description: 'How often to send OPTIONS. A trunk that stops answering is tried last.',
  })
  probe_interval_secs?: number | null;

  @OptionalField(flag, {
    description: 'Requires SRTP, with its keys in the SDP. Use it with TLS.',
    default: false,
  })
  srtp?: boolean;

  @OptionalField(oneOf(DTMF_MODES), { description: 'How digits are sent to it.', default: 'rfc4733' })
  dtmf_mode?: DtmfMode;

  @OptionalField(oneOf(NUMBER_FORMATS), { description: 'How it spells numbers.', default: 'e164' })
  number_format?: NumberFormat;

  @OptionalField(countryCode, {
    nullable: true,
    description: 'Whose national numbers and exit code it uses.',
  })
  country?: string | null;

  @OptionalField(phoneNumber, {
    nullable: true,
    description: "The tenant's number that rings when a call names none, as a call to a PBX extension does.",
  })
  inbound_number?: string | null;

  @OptionalField(flag, { description: 'Whether its REFERs and redirects are followed.', default: true })
  allow_transfers?: boolean;

  @OptionalField(nested(Channels), { description: 'The most calls at once in each pool, over all gateways.' })
  channels?: Channels;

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
}

export class TrunkChanges extends TrunkOptions {
  @OptionalField(text(120), { example: 'Carrier A' })
  name?: string;
}

export function toTrunkSettings({
  tls_ca,
  from_user,
  rate_deck_id,
  allowed_ips,
  register_expires_secs,
  probe_interval_secs,
  dtmf_mode,
  number_format,
  inbound_number,
  allow_transfers,
  tech_prefix,
  carrier_id,
  ...sameNames
}: TrunkChanges): TrunkSettings {
  return {
    ...sameNames,
    tlsCa: tls_ca,
    fromUser: from_user,
    rateDeckId: rate_deck_id,
    allowedIps: allowed_ips,
    registerExpiresSecs: register_expires_secs,
    probeIntervalSecs: probe_interval_secs,
    dtmfMode: dtmf_mode,
    numberFormat: number_format,
    inboundNumber: inbound_number,
    allowTransfers: allow_transfers,
    techPrefix: tech_prefix,
    carrierId: carrier_id,
  };
}
