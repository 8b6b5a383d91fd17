import type { Database } from '#platform';
import type { Facets } from '../carrier.js';
import { numberingPlanLookUps } from './look-ups.js';
import { inventoryNumbers } from './number-supply.js';

/** The operator's own numbers. Nobody else sells them, and there is no carrier's API to give their settings to. */
export function inventoryFacets(db: Database): Facets {
  return {
    numbers: inventoryNumbers(db),
    lookUps: numberingPlanLookUps,
  };
}
