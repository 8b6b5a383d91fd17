// `npm run bench`. It starts on Node 20 before any package is installed, as `npm test` does.
import { join } from 'node:path';
import { prepare } from '../../apps/cli/bootstrap/prepare.js';
import { ROOT } from '../../apps/cli/bootstrap/root.js';
import { fail, run, stopWithParent } from '../../apps/cli/bootstrap/run.js';
import { runtime } from '../../apps/cli/bootstrap/runtime.js';
import { UserError } from '../../apps/cli/src/user-error.js';

const NODE_FLAGS = [
  '--experimental-transform-types',
  '--disable-warning=ExperimentalWarning',
  `--import=${new URL('support/built-code.js', import.meta.url).href}`,
];

try {
  // Without `--`, npm takes the flag for a setting of its own.
  if ('npm_config_json' in process.env) {
    throw new UserError('Put -- before the flags, as in: npm run bench -- --json FILE');
  }
  stopWithParent();
  await prepare();
  const args = [...NODE_FLAGS, join(ROOT, 'test/bench/support/run.ts'), ...process.argv.slice(2)];
  process.exit(await run(runtime(), args, { cwd: process.env.INIT_CWD }));
} catch (error) {
  fail(error);
}
