import { z } from 'zod';
import type { StockedNumber } from '#carriers';
import { Id } from '#platform';
import { describeNumber, NumberDescription } from '../offers/available-number.js';

export const StockedNumberResource = NumberDescription.extend({
  id: Id('stock'),
  number_id: Id('num').nullable().meta({ description: "The tenant's number that it was sold as." }),
}).meta({ id: 'InventoryNumber' });
export type StockedNumberResource = z.infer<typeof StockedNumberResource>;

export function presentStockedNumber(number: StockedNumber): StockedNumberResource {
  return { id: number.id, ...describeNumber(number), number_id: number.soldAs };
}

export const InventoryImportResource = z
  .object({
    rows: z.int(),
    numbers: z.int().meta({ description: 'The different numbers that the rows come to.' }),
    added: z.int(),
    already_stocked: z.int().meta({ description: 'These were left as they are.' }),
    warnings: z.array(z.string()),
  })
  .meta({ id: 'InventoryImport' });
export type InventoryImportResource = z.infer<typeof InventoryImportResource>;
