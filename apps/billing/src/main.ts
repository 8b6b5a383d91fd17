import { CallSettings } from '#calls';
import { createServer } from '#http';
import { StripeSettings } from '#payments';
import { PlanSettings } from '#plans';
import { ModeSettings, runApp, StateSettings } from '#platform';
import { BillingModule } from './billing.module.js';
import { BillingSettings } from './billing.settings.js';

await runApp({
  name: 'billing',
  module: BillingModule,
  settings: [ModeSettings, StateSettings, PlanSettings, StripeSettings, CallSettings, BillingSettings],
  opsPort: 9461,
  start: async (root, options) => {
    // Stripe signs the bytes it sends, so they reach the route unparsed.
    const app = await createServer(root, options, { readJson: (bytes) => bytes });
    const { port, host } = app.get(BillingSettings);
    await app.listen(port, host);
    return app;
  },
});
