import { ModeSettings, runApp, StateSettings } from '#platform';
import { NumberOrderingModule } from './number-ordering.module.js';

await runApp({
  name: 'number-ordering',
  module: NumberOrderingModule,
  settings: [ModeSettings, StateSettings],
  opsPort: 9462,
});
