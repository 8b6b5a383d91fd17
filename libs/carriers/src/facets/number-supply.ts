import type { Capability, NumberType } from '../kinds.js';

export interface NumberQuery {
  readonly countryCode: string;
  readonly numberType: NumberType;
  readonly nationalDestinationCode?: string;
  readonly locality?: string;
  readonly region?: string;
  /** Digits that stand together somewhere in the number. */
  readonly contains?: string;
  readonly capabilities?: readonly Capability[];
  readonly limit: number;
}

/** A number that a carrier has for sale. */
export interface Offer {
  readonly e164: string;
  readonly countryCode: string;
  readonly numberType: NumberType;
  readonly region: string | null;
  readonly locality: string | null;
  readonly capabilities: Capability[];
  /** What the operator would pay, where the carrier says. A tenant never sees it. */
  readonly activationCostMicros: bigint | null;
  readonly monthlyCostMicros: bigint | null;
}

/** One number to an order, since a carrier may refuse a whole order for one number that has gone. */
export interface Purchase {
  /** Ours. The carrier keeps it, which is how an order whose reply was lost is found again. */
  readonly reference: string;
  readonly e164: string;
}

export type PurchaseState =
  | { readonly status: 'active'; readonly carrierNumberId: string }
  /** `absent`: the carrier has no trace of the order. */
  | { readonly status: 'pending' | 'failed' | 'absent' };

/** A number that the operator has at a carrier. */
export interface HeldNumber {
  readonly e164: string;
  /** Null if it came by a port that did not tell. */
  readonly carrierNumberId: string | null;
}

export interface NumberSupply {
  /** An order of which `check` finds no trace this long after it was sent is taken to be lost. */
  readonly settlesWithinMs: number;
  search: (query: NumberQuery) => Promise<Offer[]>;
  /** Sends one request, and never repeats it. `check` tells what came of it. */
  order: (purchase: Purchase) => Promise<void>;
  check: (purchase: Purchase) => Promise<PurchaseState>;
  /** A number that is gone already is no error. */
  release: (number: HeldNumber) => Promise<void>;
}

export interface Reserving {
  /** Resolves to the numbers that the carrier keeps for us, each with the time until which it does. */
  reserve: (reference: string, e164s: readonly string[]) => Promise<Map<string, Date>>;
}
