import type { StartOptions } from './options.js';
import { LocalStack } from './stack.js';
import { progress } from './terminal.js';

/** `tollwire start`: runs the stack until it is told to stop, and never leaves a part of it behind. */
export async function start(options: StartOptions): Promise<void> {
  const stopRequested = whenToStop();
  const stack = new LocalStack(options, process.env);
  try {
    await Promise.race([stopRequested, stack.start().then(() => stopRequested)]);
    progress('Stopping');
  } finally {
    await stack.stop();
  }
  console.log('Tollwire has stopped.');
  // A migration that was cut short would otherwise keep trying to reach its database.
  process.exit(0);
}

/** The handlers stay in place: one Ctrl-C arrives up to three times, from the terminal, npm and the launcher. */
function whenToStop(): Promise<void> {
  // After a hang-up there is no terminal to write to, and the stop must go on without it.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

  return new Promise((resolve, reject) => {
    for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) process.on(event, () => resolve());
    if (process.send && !process.connected) resolve();
    process.on('uncaughtException', reject);
  });
}
