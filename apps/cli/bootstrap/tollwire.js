#!/usr/bin/env node
// The `tollwire` command, for a package that is already built. It may be started by Node 20.
import { pathToFileURL } from 'node:url';
import { CLI } from './root.js';
import { fail, handOver, stopWithParent } from './run.js';
import { isRecentNode, runtime } from './runtime.js';

try {
  if (process.env.npm_command === 'exec') stopWithParent();
  if (isRecentNode) await import(pathToFileURL(CLI).href);
  else await handOver(runtime(), [CLI, ...process.argv.slice(2)]);
} catch (error) {
  fail(error);
}
