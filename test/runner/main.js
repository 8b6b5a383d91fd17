// `npm test`. It starts on Node 20 before any package is installed, as `npm start` does.
import { spawnSync } from 'node:child_process';
import { delimiter, dirname, join, relative } from 'node:path';
import { prepare } from '../../apps/cli/bootstrap/prepare.js';
import { ROOT } from '../../apps/cli/bootstrap/root.js';
import { fail, run, stopWithParent } from '../../apps/cli/bootstrap/run.js';
import { runtime } from '../../apps/cli/bootstrap/runtime.js';

const VITEST = join(ROOT, 'node_modules/vitest/vitest.mjs');
const args = process.argv.slice(2);

/** @returns {string[]} the files that these arguments select; none if vitest refuses them, as it will again */
function selectedSuites() {
  const list = [VITEST, 'list', ...args, '--filesOnly', '--json'];
  const { status, stdout } = spawnSync(runtime(), list, { cwd: ROOT, encoding: 'utf8' });
  if (status !== 0 || !stdout.startsWith('[')) return [];
  return JSON.parse(stdout).map((/** @type {{ file: string }} */ { file }) => relative(ROOT, file));
}

try {
  stopWithParent();
  await prepare();
  process.env.PATH = [dirname(runtime()), process.env.PATH].join(delimiter);

  // It uses built code, so it can only be loaded now.
  const { provideTools } = await import('./tools.js');
  const leftOut = await provideTools(selectedSuites());
  // For vitest.config.ts, because vitest's --exclude does not reach into projects.
  process.env.SUITES_LEFT_OUT = leftOut.flatMap(({ suites }) => suites).join('\n');
  const status = await run(runtime(), [VITEST, 'run', ...args], { cwd: ROOT });

  for (const { debianPackage, reason, suites } of leftOut) {
    console.error(
      `Left out, because the Debian package ${debianPackage} could not be installed (${reason}):`,
    );
    for (const suite of suites) console.error(`  ${suite}`);
  }
  const isIncomplete = leftOut.length > 0 && process.env.CI === 'true';
  if (isIncomplete) console.error('With CI=true every suite must run, so this is a failure.');
  process.exit(isIncomplete ? 1 : status);
} catch (error) {
  fail(error);
}
