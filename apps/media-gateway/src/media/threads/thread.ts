import { type Transferable, Worker } from 'node:worker_threads';
import type { FromThread, Protocol, ToThread } from './envelope.js';

interface ThreadOptions<P extends Protocol> {
  readonly name: string;
  readonly entry: URL;
  readonly workerData: unknown;
  readonly onEvent?: (event: P['event']) => void;
  /** Called before anyone sees the commands in flight fail, and never after `stop`. */
  readonly onDeath: (error: Error) => void;
}

/**
 * The main thread's end of a worker thread. A worker that dies is replaced when the next command needs one,
 * so a worker that cannot start does not become a loop.
 */
export class Thread<P extends Protocol> {
  readonly #options: ThreadOptions<P>;
  readonly #pending = new Map<number, PromiseWithResolvers<P['result']>>();
  #worker: Worker | undefined;
  #nextId = 0;
  #stopped = false;

  constructor(options: ThreadOptions<P>) {
    this.#options = options;
  }

  /** Resolves when the worker has loaded its code. */
  start(): Promise<void> {
    return new Promise((resolve, reject) => this.#spawn(resolve, reject));
  }

  async ask(command: P['command'], transfer: readonly Transferable[] = []): Promise<P['result']> {
    if (this.#stopped) throw new Error(`The ${this.#options.name} thread has been stopped`);
    const id = this.#nextId++;
    const reply = Promise.withResolvers<P['result']>();
    (this.#worker ?? this.#spawn()).postMessage({ id, command } satisfies ToThread<P>, transfer);
    this.#pending.set(id, reply);
    return reply.promise;
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    await this.#worker?.terminate();
  }

  #spawn(onReady?: () => void, onExit?: (error: Error) => void): Worker {
    const { name, entry, workerData, onEvent, onDeath } = this.#options;
    // A worker runs built code, whatever loaders or conditions the main thread was started with.
    const worker = new Worker(entry, { name, workerData, execArgv: [] });
    let cause: unknown;
    worker.on('error', (error: unknown) => (cause = error));
    worker.on('message', (message: FromThread<P>) => {
      if (message.kind === 'ready') onReady?.();
      else if (message.kind === 'event') onEvent?.(message.event);
      else {
        const reply = this.#pending.get(message.id);
        this.#pending.delete(message.id);
        if (message.kind === 'result') reply?.resolve(message.result);
        else reply?.reject(message.error);
      }
    });
    worker.once('exit', (code) => {
      const error = new Error(`The ${name} thread ended with code ${code}`, { cause });
      const unanswered = [...this.#pending.values()];
      this.#pending.clear();
      this.#worker = undefined;
      for (const reply of unanswered) reply.reject(error);
      onExit?.(error);
      if (!this.#stopped) onDeath(error);
    });
    return (this.#worker = worker);
  }
}
