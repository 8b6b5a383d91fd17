import { PlanSettings } from '#plans';
import { ModeSettings, runApp, StateSettings } from '#platform';
import { StorageSettings } from '#storage';
import { CallbackSettings } from './callbacks/callback.settings.js';
import { listenForCallbacks } from './callbacks/listen.js';
import { NumberOrderingModule } from './number-ordering.module.js';

await runApp({
  name: 'number-ordering',
  module: NumberOrderingModule,
  settings: [ModeSettings, StateSettings, PlanSettings, StorageSettings, CallbackSettings],
  opsPort: 9462,
  start: listenForCallbacks,
});
