import { Refusal } from '#platform';
import type { Callbacks } from './facets/callbacks.js';
import type { Emergency } from './facets/emergency.js';
import type { LookUps } from './facets/look-ups.js';
import type { CnamListing, Messaging } from './facets/number-settings.js';
import type { NumberSupply, Reserving } from './facets/number-supply.js';
import type { Porting } from './facets/porting.js';
import type { ServiceRecords } from './facets/service-records.js';

export const CARRIER_KINDS = ['inventory', 'telnyx', 'twilio'] as const;
export type CarrierKind = (typeof CARRIER_KINDS)[number];

/** The id of the operator's own inventory, which is always there. */
export const INVENTORY = 'inventory';

/** What a carrier may be able to do. An adapter leaves out what it cannot. */
export interface Facets {
  readonly numbers: NumberSupply;
  readonly reserving?: Reserving;
  readonly cnamListing?: CnamListing;
  readonly messaging?: Messaging;
  readonly emergency?: Emergency;
  readonly lookUps?: LookUps;
  readonly callbacks?: Callbacks;
  readonly porting?: Porting;
  readonly serviceRecords?: ServiceRecords;
}

/** Each ends the sentence "The carrier cannot…". */
const ABILITIES: Record<keyof Facets, string> = {
  numbers: 'supply numbers',
  reserving: 'keep a reserved number from its other customers',
  cnamListing: 'list a name in the CNAM databases',
  messaging: 'turn text messages on or off',
  emergency: 'register emergency addresses by itself',
  lookUps: 'look up numbers',
  callbacks: 'send callbacks',
  porting: 'work a port without the porting desk',
  serviceRecords: 'fetch customer service records',
};

export interface Carrier extends Facets {
  readonly id: string;
  readonly kind: CarrierKind;
  /** Where it is to send its callbacks, if the operator has given a public address. */
  readonly callbackUrl: string | null;
}

/** The facet, or a refusal that says what cannot be done. `subject` is what it was wanted for, such as a number. */
export function facetOf<Name extends keyof Facets>(
  carrier: Carrier,
  name: Name,
  subject: string,
): NonNullable<Carrier[Name]> {
  const facet = carrier[name];
  if (facet) return facet;
  throw new Refusal(
    'carrier_unsupported',
    `The carrier of ${subject} cannot ${ABILITIES[name]}. Ask the operator what can be done instead.`,
  );
}

/** What a carrier cannot do, in words. */
export function inabilitiesOf(facets: Facets): string[] {
  return Object.entries(ABILITIES).flatMap(([name, ability]) =>
    facets[name as keyof Facets] ? [] : [ability],
  );
}
