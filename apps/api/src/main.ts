import { CallSettings } from '#calls';
import { StripeSettings } from '#payments';
import { ModeSettings, runApp, StateSettings } from '#platform';
import { ApiModule } from './api.module.js';
import { ApiSettings } from './api.settings.js';
import { startApi } from './start-api.js';

await runApp({
  name: 'api',
  module: ApiModule,
  settings: [ModeSettings, StateSettings, StripeSettings, CallSettings, ApiSettings],
  opsPort: 9460,
  start: startApi,
});
