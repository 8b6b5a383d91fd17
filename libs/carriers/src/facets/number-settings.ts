import type { HeldNumber } from './number-supply.js';

// Each sets a state, so it is safe to repeat.

export interface CnamListing {
  /** Null takes the listing away. */
  list: (number: HeldNumber, name: string | null) => Promise<void>;
}

export interface Messaging {
  set: (number: HeldNumber, enabled: boolean) => Promise<void>;
}
