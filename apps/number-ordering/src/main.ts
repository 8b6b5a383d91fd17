import { PlanSettings } from '#plans';
import { ModeSettings, runApp, StateSettings } from '#platform';
import { NumberOrderingModule } from './number-ordering.module.js';

await runApp({
  name: 'number-ordering',
  module: NumberOrderingModule,
  settings: [ModeSettings, StateSettings, PlanSettings],
  opsPort: 9462,
});
