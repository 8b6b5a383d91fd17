import { CallSettings } from '#calls';
import { PlanSettings } from '#plans';
import { ModeSettings, runApp, StateSettings } from '#platform';
import { EdgeSettings } from './edge/edge.settings.js';
import { GatewayModule } from './gateway.module.js';
import { GatewaySettings } from './gateway.settings.js';

await runApp({
  name: 'media-gateway',
  module: GatewayModule,
  settings: [ModeSettings, StateSettings, PlanSettings, CallSettings, GatewaySettings, EdgeSettings],
  opsPort: 9463,
});
