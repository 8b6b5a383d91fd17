import { CallSettings } from '#calls';
import { MailSettings } from '#mail';
import { ModeSettings, runApp, StateSettings } from '#platform';
import { WorkerModule } from './worker.module.js';

await runApp({
  name: 'worker',
  module: WorkerModule,
  settings: [ModeSettings, StateSettings, CallSettings, MailSettings],
  opsPort: 9464,
});
