import { get } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../user-error.js';
import { Child, type Command, type Exit, type LineListener } from './child.js';

export interface Program extends Command {
  name: string;
  /** It takes work once it has printed this line, or once this URL answers 200. */
  readyWhen: { line: RegExp } | { url: string };
}

export interface Observer {
  onLine?: LineListener;
  onDeath?: (exit: Exit, restartInMs: number) => void;
  onRestart?: () => void;
  /** Puts the output of a start that failed into words for the user. */
  explain?: (lastWords: string) => string;
}

/** EX_CONFIG of sysexits.h: the settings are wrong, so another try would end the same way. */
const EXIT_BAD_SETTINGS = 78;
const FIRST_BOOT_TRIES = 3;
const READY_TIMEOUT_MS = 120_000;
const READY_POLL_MS = 150;
const FIRST_BACKOFF_MS = 250;
const MAX_BACKOFF_MS = 10_000;
/** A process that has lived this long starts its back-off afresh. */
const STABLE_AFTER_MS = 10_000;

/** Keeps one program running, from `start` until `stop`. */
export class Supervised {
  private child?: Child;
  private printedReadyLine = false;
  private readonly stopping = new AbortController();

  constructor(
    private readonly program: Program,
    private readonly observer: Observer = {},
  ) {}

  get pid(): number | undefined {
    return this.child?.pid;
  }

  /** Resolves when the program takes work. Whether it does or not, `stop` ends what was started. */
  async start(): Promise<void> {
    for (let tries = 1; ; tries++) {
      const child = this.launch();
      if (await this.becomesReady(child)) {
        void this.restartAfterDeaths(child);
        return;
      }
      const exit = await child.exited;
      if (exit.code === EXIT_BAD_SETTINGS && child.lastWords) throw new UserError(child.lastWords);
      if (tries === FIRST_BOOT_TRIES) throw this.failure(`${exit.description} while starting`, child);
      await this.pause(FIRST_BACKOFF_MS * tries);
    }
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.child?.stop();
  }

  private launch(): Child {
    this.stopping.signal.throwIfAborted();
    const { readyWhen } = this.program;
    this.printedReadyLine = false;
    this.child = new Child(this.program, (line, stream) => {
      if ('line' in readyWhen && readyWhen.line.test(line)) this.printedReadyLine = true;
      this.observer.onLine?.(line, stream);
    });
    return this.child;
  }

  private async becomesReady(child: Child): Promise<boolean> {
    const { readyWhen } = this.program;
    const deadline = performance.now() + READY_TIMEOUT_MS;
    while (child.running) {
      if ('url' in readyWhen ? await answersOk(readyWhen.url) : this.printedReadyLine) return true;
      if (performance.now() > deadline) {
        throw this.failure(`was not ready after ${READY_TIMEOUT_MS / 1000} seconds`, child);
      }
      await this.pause(READY_POLL_MS);
    }
    return false;
  }

  private async restartAfterDeaths(first: Child): Promise<void> {
    let child = first;
    let backoffMs = FIRST_BACKOFF_MS;
    for (;;) {
      const since = performance.now();
      const exit = await child.exited;
      if (this.isStopping()) return;
      if (performance.now() - since > STABLE_AFTER_MS) backoffMs = FIRST_BACKOFF_MS;
      this.observer.onDeath?.(exit, backoffMs);
      await this.pause(backoffMs).catch(() => undefined);
      if (this.isStopping()) return;
      child = this.launch();
      this.observer.onRestart?.();
      backoffMs = Math.min(backoffMs * 2, MAX_BACKOFF_MS);
    }
  }

  private isStopping(): boolean {
    return this.stopping.signal.aborted;
  }

  private pause(ms: number): Promise<void> {
    return sleep(ms, undefined, { signal: this.stopping.signal });
  }

  private failure(what: string, { lastWords }: Child): UserError {
    const explanation = this.observer.explain?.(lastWords) ?? lastWords;
    return new UserError(`${this.program.name} ${what}.\n${explanation}`.trim());
  }
}

/** Not `fetch`, which refuses some ports that `--port` may lead to. */
function answersOk(url: string): Promise<boolean> {
  return new Promise((resolve) => {
    get(url, { agent: false, signal: AbortSignal.timeout(2000) }, (response) => {
      response.resume();
      resolve(response.statusCode === 200);
    }).on('error', () => resolve(false));
  });
}
