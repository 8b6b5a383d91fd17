import { CallSettings } from '#calls';
import { ModeSettings, runApp, StateSettings } from '#platform';
import { WorkerModule } from './worker.module.js';

await runApp({
  name: 'worker',
  module: WorkerModule,
  settings: [ModeSettings, StateSettings, CallSettings],
  opsPort: 9464,
});
