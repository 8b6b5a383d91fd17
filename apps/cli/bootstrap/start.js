// `npm start`. Like all in this folder, it runs on Node 20 before any package is installed.
import { UserError } from '../src/user-error.js';
import { prepare } from './prepare.js';
import { CLI } from './root.js';
import { fail, handOver, stopWithParent } from './run.js';
import { runtime } from './runtime.js';

try {
  // Without `--`, npm takes our flags for settings of its own, and we would start without them.
  const swallowed = ['port', 'host', 'data-dir'].find(
    (flag) => `npm_config_${flag.replace('-', '_')}` in process.env,
  );
  if (swallowed) throw new UserError(`Put -- before the flags, as in: npm start -- --${swallowed} VALUE`);

  stopWithParent();
  await prepare();
  // npm runs scripts in the checkout; a relative --data-dir is meant from where the user typed it.
  await handOver(runtime(), [CLI, 'start', ...process.argv.slice(2)], process.env.INIT_CWD);
} catch (error) {
  fail(error);
}
