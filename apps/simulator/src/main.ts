import { runApp } from '#platform';
import { SimulatorModule } from './simulator.module.js';
import { SimulatorSettings } from './simulator.settings.js';

await runApp({ name: 'simulator', module: SimulatorModule, settings: [SimulatorSettings], opsPort: 9465 });
