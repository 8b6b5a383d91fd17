import { parentPort } from 'node:worker_threads';
import { type FromThread, type Protocol, type ToThread, toError } from './envelope.js';

type Handler<P extends Protocol> = (command: P['command']) => Promise<P['result']>;

/** The worker's end of a `Thread`. Commands start in the order they were sent. */
export function serve<P extends Protocol>(
  createHandler: (emit: (event: P['event']) => void) => Handler<P>,
): void {
  const port = parentPort;
  if (!port) throw new Error('This module is the entry point of a worker thread');
  const post = (message: FromThread<P>): void => port.postMessage(message);
  const handle = createHandler((event) => post({ kind: 'event', event }));
  port.on('message', ({ id, command }: ToThread<P>) => {
    handle(command).then(
      (result) => post({ kind: 'result', id, result }),
      (error: unknown) => post({ kind: 'failure', id, error: toError(error) }),
    );
  });
  post({ kind: 'ready' });
}
