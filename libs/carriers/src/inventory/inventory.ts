import type { Database } from '#platform';
import type { Facets } from '../carrier.js';
import { numberingPlanLookUps } from './look-ups.js';
import { inventoryNumbers } from './number-supply.js';

/** The operator's own numbers. Nobody else sells them, and no other system has to be told of their settings. */
export function inventoryFacets(db: Database): Facets {
  return {
    numbers: inventoryNumbers(db),
    messaging: { set: () => Promise.resolve() },
    lookUps: numberingPlanLookUps,
  };
}
