import type { HeldNumber } from './number-supply.js';

export interface CivicAddress {
  /** Ours. The carrier's copy is found by it, so that a repeat makes no second one. */
  readonly id: string;
  readonly name: string;
  readonly streetAddress: string;
  readonly extendedAddress: string | null;
  readonly locality: string;
  readonly administrativeArea: string;
  readonly postalCode: string;
  readonly countryCode: string;
}

export type Registration = 'done' | 'under_way' | 'failed';

/** Tells the emergency services where a number is. */
export interface Emergency {
  /**
   * Takes the next step towards the number's having this address, or none. Call it again until it is no
   * longer `under_way`. An address that the carrier cannot validate is a `rejected` error.
   */
  register: (number: HeldNumber, address: CivicAddress | null) => Promise<Registration>;
}
